#include "daemon/blank.h"

#include <stdlib.h>

#include "daemon/load.h"
#include "daemon/record.h"
#include "util/log.h"

static bool blank_display(const struct display_config *display)
{
	const struct board *board = &display->output.board;
	struct port port;

	if (port_open(&port, &display->output.port, NULL)) {
		board->chip->family->ops.start(board, &port);
		port_close(&port);
	}
	if (port.failed)
		log_error("display %s: %s", display->name, port.error.text);
	return !port.failed;
}

static bool blank_config(const char *path, const struct options *options)
{
	struct config *config = load_config(path, options->is_virtual, NULL);
	bool ok = config;

	/* A row may be burning on a passive display, so those do not wait for a slow I2C bus. */
	for (int is_passive = 1; config && is_passive >= 0; is_passive--) {
		for (unsigned i = 0; i < config->display_count; i++) {
			const struct output_spec *spec = &config->displays[i]->output;

			if (board_is_passive(&spec->board) == is_passive &&
			    !(options->is_after_exit && spec->keeps_picture))
				ok &= blank_display(config->displays[i]);
		}
	}
	config_destroy(config);
	return ok;
}

bool blank_run(const struct options *options)
{
	if (record_is_held(options->socket)) {
		log_error("a daemon is driving the displays; stop it, or use: leddispctl "
		          "brightness 0");
		return false;
	}

	char *record = record_find(options->socket);

	if (!record)
		return options->is_after_exit || blank_config(options->config, options);

	bool ok = blank_config(record, options);

	if (ok && !options->is_virtual)
		record_remove(options->socket);
	free(record);
	return ok;
}
