/* What an interface has received, sent or both since the last reading, in kB a second. */
#include <stdio.h>
#include <stdlib.h>

#include "sources/interface.h"
#include "sources/type.h"

static bool add_figure(const char *interface, const char *file, nsec_t timeout, uint64_t *sum,
                       struct error *error)
{
	char path[SOURCE_PATH_SIZE], text[32];

	snprintf(path, sizeof(path), "/sys/class/net/%s/%s", interface, file);
	if (!read_start(path, text, sizeof(text), timeout, error))
		return false;
	*sum += strtoull(text, NULL, 10);
	return true;
}

static bool count_bytes(const struct source_config *config, struct counters *counters,
                        struct error *error)
{
	struct interface usual;
	const char *name = *config->path ? config->path : usual.name;
	nsec_t timeout = config->timeout;

	if (!*config->path && !interface_find("", &usual, error))
		return false;
	return add_figure(name, "ifindex", timeout, &counters->origin, error) &&
	       (config->type == &tx_type ||
	        add_figure(name, "statistics/rx_bytes", timeout, &counters->part, error)) &&
	       (config->type == &rx_type ||
	        add_figure(name, "statistics/tx_bytes", timeout, &counters->part, error));
}

static bool read_traffic(const struct source_config *config, struct reading *reading,
                         struct error *error)
{
	struct counters gain;

	if (!reading_gain(config, count_bytes, reading, &gain, error))
		return false;
	reading->number = (double)gain.part / 1000 * SECOND / (double)gain.time;
	return true;
}

const struct source_type rx_type = {
	.name = "rx",
	.summary = "what the default route's interface receives, in kB/s",
	.read = read_traffic,
	.takes = TAKES_NUMBERS | TAKES_INTERFACE,
	.interval = 2 * SECOND,
	.unit = 1000,
};

const struct source_type tx_type = {
	.name = "tx",
	.summary = "what the default route's interface sends, in kB/s",
	.read = read_traffic,
	.takes = TAKES_NUMBERS | TAKES_INTERFACE,
	.interval = 2 * SECOND,
	.unit = 1000,
};

const struct source_type traffic_type = {
	.name = "traffic",
	.read = read_traffic,
	.takes = TAKES_NUMBERS | TAKES_INTERFACE,
	.interval = 2 * SECOND,
	.unit = 1000,
};
