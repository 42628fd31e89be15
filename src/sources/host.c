/* The machine's name. */
#include <errno.h>
#include <sys/utsname.h>

#include "bus/device.h"
#include "sources/type.h"

static bool read_host(const struct source_config *config UNUSED, struct reading *reading,
                      struct error *error)
{
	struct utsname system;

	if (uname(&system) < 0)
		return fail(error, "cannot get the host name: %s", device_cause(errno));
	reading_parse(reading, system.nodename);
	reading->is_word = true;
	return true;
}

const struct source_type host_type = {
	.name = "host",
	.summary = "the host name",
	.read = read_host,
	.interval = MINUTE,
};
