#include <stdlib.h>

#include "daemon/blank.h"
#include "daemon/catalogue.h"
#include "daemon/check.h"
#include "daemon/daemon.h"
#include "daemon/detect.h"

int main(int argc, char **argv)
{
	static bool (*const actions[])(const struct options *options) = {
		[ACTION_RUN] = daemon_run,
		[ACTION_CHECK] = check_run,
		[ACTION_BLANK] = blank_run,
		[ACTION_DETECT] = detect_run,
		[ACTION_LIST_PANELS] = catalogue_list,
		[ACTION_EXAMPLE] = catalogue_example,
	};
	struct options options;
	int status = options_parse(&options, argc, argv);

	if (status >= 0)
		return status;
	return actions[options.action](&options) ? EXIT_SUCCESS : EXIT_FAILURE;
}
