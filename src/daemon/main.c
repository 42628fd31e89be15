#include <stdlib.h>

#include "daemon/blank.h"
#include "daemon/daemon.h"
#include "daemon/load.h"

static bool check(const struct options *options)
{
	struct config *config = load_config(options->config, options->is_virtual, NULL);
	bool ok = config;

	config_destroy(config);
	return ok;
}

int main(int argc, char **argv)
{
	static bool (*const actions[])(const struct options *options) = {
		[ACTION_RUN] = daemon_run, [ACTION_CHECK] = check, [ACTION_BLANK] = blank_run};
	struct options options;
	int status = options_parse(&options, argc, argv);

	if (status >= 0)
		return status;
	return actions[options.action](&options) ? EXIT_SUCCESS : EXIT_FAILURE;
}
