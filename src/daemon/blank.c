#include "daemon/blank.h"

#include <stdlib.h>

#include "daemon/blank_record.h"
#include "daemon/load.h"
#include "util/job.h"
#include "util/log.h"

/* Within the service's TimeoutStopSec. */
#define TIMEOUT (3 * SECOND)

struct blanking {
	const struct display_config *display;
	struct port port;
	pthread_t thread;
	bool has_thread;
};

static void *blank_display(void *data)
{
	struct blanking *blanking = data;
	const struct output_spec *spec = &blanking->display->output;

	if (port_open(&blanking->port, &spec->port, NULL)) {
		spec->board.chip->family->ops.start(&spec->board, &blanking->port);
		port_close(&blanking->port);
	}
	return NULL;
}

/* Each display has a thread, so that one whose bus blocks leaves no other lit. */
static bool blank_config(const char *path, const struct options *options)
{
	/* A thread that is stuck goes on using these. */
	static struct blanking blankings[MAX_DISPLAYS];
	static struct config *config;

	config = load_config(path, options->is_virtual, NULL);
	if (!config)
		return false;

	struct timespec deadline = clock_timespec(clock_now() + TIMEOUT);
	bool ok = true;

	for (unsigned i = 0; i < config->display_count; i++) {
		struct blanking *blanking = &blankings[i];

		blanking->display = config->displays[i];
		if (options->is_after_exit && blanking->display->output.keeps_picture)
			continue;
		blanking->has_thread =
			thread_start(&blanking->thread, blank_display, blanking) == 0;
		if (!blanking->has_thread)
			blank_display(blanking);
	}
	FOR_EACH(each, blankings, config->display_count) {
		bool is_stuck =
			each->has_thread &&
			pthread_clockjoin_np(each->thread, NULL, CLOCK_MONOTONIC, &deadline) != 0;

		if (is_stuck || each->port.failed) {
			log_error("display %s: %s", each->display->name,
			          is_stuck ? "its bus does not answer" : each->port.error.text);
			ok = false;
		}
	}
	return ok;
}

bool blank_run(const struct options *options)
{
	if (blank_record_is_held(options->socket)) {
		log_error("a daemon is driving the displays; stop it, or use: leddispctl "
		          "brightness 0");
		return false;
	}

	char *driven = blank_record_find(options->socket);

	if (!driven)
		return options->is_after_exit || blank_config(options->config, options);

	bool ok = blank_config(driven, options);

	if (ok && !options->is_virtual)
		blank_record_remove(options->socket);
	free(driven);
	return ok;
}
