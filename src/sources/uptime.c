/* The time since boot, in its two largest units. */
#include <stdio.h>
#include <stdlib.h>

#include "sources/type.h"

static bool read_uptime(const struct source_config *config, struct reading *reading,
                        struct error *error)
{
	char text[64];

	if (!read_start(config->path, text, sizeof(text), config->timeout, error))
		return false;

	unsigned long minutes = strtoul(text, NULL, 10) / 60, hours = minutes / 60,
		      days = hours / 24;

	if (days)
		snprintf(reading->word, sizeof(reading->word), "%lud%luh", days, hours % 24);
	else if (hours)
		snprintf(reading->word, sizeof(reading->word), "%luh%lum", hours, minutes % 60);
	else
		snprintf(reading->word, sizeof(reading->word), "%lum", minutes);
	reading->is_word = true;
	return true;
}

const struct source_type uptime_type = {
	.name = "uptime",
	.summary = "the time since boot, such as 3d4h",
	.read = read_uptime,
	.interval = 30 * SECOND,
	.path = "/proc/uptime",
};
