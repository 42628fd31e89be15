#include <stdlib.h>

#include "clients/mqtt/bridge.h"

int main(int argc, char **argv)
{
	struct options options;
	int status = options_parse(&options, argc, argv);

	if (status < 0)
		status = bridge_run(&options) ? EXIT_SUCCESS : EXIT_FAILURE;
	options_finish(&options);
	return status;
}
