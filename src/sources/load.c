/* The load average of the last minute. */
#include <string.h>

#include "sources/type.h"

static bool read_load(const struct source_config *config, struct reading *reading,
                      struct error *error)
{
	char text[128];

	if (!read_start(config->path, text, sizeof(text), config->timeout, error))
		return false;
	text[strcspn(text, " ")] = '\0';
	return parse_real(text, &reading->number, error);
}

const struct source_type load_type = {
	.name = "load",
	.summary = "the load average of the last minute",
	.read = read_load,
	.takes = TAKES_NUMBERS,
	.interval = 5 * SECOND,
	.decimals = 2,
	.path = "/proc/loadavg",
};
