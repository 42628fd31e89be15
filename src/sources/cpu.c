/* The share of all processors' time that was in use since the last reading. */
#include <stdlib.h>
#include <string.h>

#include "sources/type.h"

/* The first columns of /proc/stat. Those for guests, which follow, are part of USER and NICE. */
enum column {
	USER,
	NICE,
	SYSTEM,
	IDLE,
	IOWAIT,
	IRQ,
	SOFTIRQ,
	STEAL,
	COLUMNS
};

static bool count_ticks(const struct source_config *config, struct counters *counters,
                        struct error *error)
{
	char text[256], *cursor = text + strlen("cpu ");

	if (!read_start(config->path, text, sizeof(text), config->timeout, error))
		return false;
	if (strncmp(text, "cpu ", strlen("cpu ")) != 0)
		return fail(error, "%s does not start with the processors' times", config->path);
	for (enum column column = 0; column < COLUMNS; column++) {
		uint64_t ticks = strtoull(cursor, &cursor, 10);

		counters->whole += ticks;
		if (column != IDLE && column != IOWAIT)
			counters->part += ticks;
	}
	return true;
}

static bool read_cpu(const struct source_config *config, struct reading *reading,
                     struct error *error)
{
	struct counters gain;

	if (!reading_gain(config, count_ticks, reading, &gain, error))
		return false;
	if (gain.whole == 0)
		return fail(error, "the times in %s stand still", config->path);
	reading->number = 100.0 * (double)MIN(gain.part, gain.whole) / (double)gain.whole;
	return true;
}

const struct source_type cpu_type = {
	.name = "cpu",
	.summary = "processor time in use, in percent",
	.read = read_cpu,
	.takes = TAKES_NUMBERS,
	.interval = 2 * SECOND,
	.path = "/proc/stat",
};
