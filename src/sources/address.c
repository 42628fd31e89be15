/* An interface's IP address. */
#include <stdio.h>

#include "sources/interface.h"
#include "sources/type.h"

static bool read_address(const struct source_config *config, struct reading *reading,
                         struct error *error)
{
	struct interface interface;

	if (!interface_find(config->path, &interface, error))
		return false;
	snprintf(reading->word, sizeof(reading->word), "%s", interface.address);
	reading->is_word = true;
	return true;
}

const struct source_type ip_type = {
	.name = "ip",
	.summary = "the IP address of the default route's interface",
	.read = read_address,
	.takes = TAKES_INTERFACE,
	.interval = 5 * SECOND,
};

const struct source_type address_type = {
	.name = "address",
	.read = read_address,
	.takes = TAKES_INTERFACE,
	.interval = 5 * SECOND,
};
