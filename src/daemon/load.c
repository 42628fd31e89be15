#include "daemon/load.h"

#include <stdlib.h>

#include "util/alloc.h"
#include "util/log.h"
#include "util/textfile.h"

static void log_lines(int priority, const struct buffer *lines)
{
	char *copy = xstrdup(buffer_text(lines)), *cursor = copy;

	for (const char *line; (line = textfile_next_line(&cursor));)
		log_line(priority, "%s", line);
	free(copy);
}

struct config *load_config(const char *path, bool make_virtual, struct problems *report)
{
	struct problems problems = {0};
	struct config *config = config_load(path, make_virtual, &problems);

	log_lines(LOG_WARNING, &problems.warnings);
	log_lines(LOG_ERR, &problems.errors);
	if (report)
		*report = problems;
	else
		problems_finish(&problems);
	return config;
}
