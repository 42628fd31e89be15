/* The default routes of IPv4: those with an empty mask. Any thread may call. */
#pragma once

#include <limits.h>
#include <net/if.h>
#include <stddef.h>

#define NO_ROUTE ULONG_MAX

struct routes {
	struct route {
		char device[IFNAMSIZ];
		unsigned long metric;
	} * all;
	size_t count;
};

/* From a file in the form of /proc/net/route. One that cannot be read has none. */
struct routes routes_read(const char *path);
void routes_finish(struct routes *routes);

/* Of the routes through that device, or NO_ROUTE. */
unsigned long routes_lowest_metric(const struct routes *routes, const char *device);
