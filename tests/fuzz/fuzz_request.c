/* Lines of requests, and then a restart. */
#include "daemon.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *text = as_text(data, size), *cursor = text;
	struct client client = {0};
	struct app app;

	machine_reset();
	start_daemon(&app);
	for (const char *line; (line = strsep(&cursor, "\n"));)
		handle(&app, line, &client);
	require_same_after_restart(&app);
	free(text);
	return 0;
}
