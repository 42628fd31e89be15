/* The share of memory that is not available to a new program. */
#include <stdlib.h>
#include <string.h>

#include "sources/type.h"

static double find_figure(const char *text, const char *label)
{
	const char *line = strstr(text, label);

	return line ? (double)strtoull(line + strlen(label), NULL, 10) : -1;
}

static bool read_memory(const struct source_config *config, struct reading *reading,
                        struct error *error)
{
	char text[512];

	if (!read_start(config->path, text, sizeof(text), config->timeout, error))
		return false;

	double total = find_figure(text, "MemTotal:"),
	       available = find_figure(text, "MemAvailable:");

	if (total <= 0 || available < 0)
		return fail(error, "%s lacks MemTotal or MemAvailable", config->path);
	reading->number = 100 * (total - available) / total;
	reading->used = (total - available) * 1024;
	reading->total = total * 1024;
	return true;
}

const struct source_type memory_type = {
	.name = "memory",
	.summary = "memory in use, in percent",
	.read = read_memory,
	.takes = TAKES_NUMBERS,
	.interval = 5 * SECOND,
	.path = "/proc/meminfo",
};
