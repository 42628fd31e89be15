#include "sources/interface.h"

#include <arpa/inet.h>
#include <errno.h>
#include <ifaddrs.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bus/device.h"

/* Of the IPv4 routes with an empty mask, the one with the lowest metric. */
static void find_default_route(char name[IFNAMSIZ])
{
	FILE *routes = fopen("/proc/net/route", "re");
	char line[256], device[IFNAMSIZ], metric[16], mask[16];
	unsigned long best = ULONG_MAX;

	if (!routes)
		return;
	while (fgets(line, sizeof(line), routes)) {
		if (sscanf(line, "%15s %*s %*s %*s %*s %*s %15s %15s", device, metric, mask) == 3 &&
		    strcmp(mask, "00000000") == 0 && strtoul(metric, NULL, 10) < best) {
			best = strtoul(metric, NULL, 10);
			memcpy(name, device, IFNAMSIZ);
		}
	}
	fclose(routes);
}

static const void *usable_address(const struct ifaddrs *entry)
{
	const struct sockaddr_in *four = (const void *)entry->ifa_addr;
	const struct sockaddr_in6 *six = (const void *)entry->ifa_addr;

	if (!entry->ifa_addr || !(entry->ifa_flags & IFF_RUNNING))
		return NULL;
	if (entry->ifa_addr->sa_family == AF_INET)
		return &four->sin_addr;
	if (entry->ifa_addr->sa_family == AF_INET6 && !IN6_IS_ADDR_LINKLOCAL(&six->sin6_addr))
		return &six->sin6_addr;
	return NULL;
}

/* The list has all IPv4 addresses before the first of IPv6. */
static bool pick(const struct ifaddrs *list, const char *name, struct interface *found)
{
	for (const struct ifaddrs *entry = list; entry; entry = entry->ifa_next) {
		const void *address = usable_address(entry);
		bool fits = *name ? strcmp(entry->ifa_name, name) == 0
		                  : !(entry->ifa_flags & IFF_LOOPBACK);

		if (address && fits) {
			snprintf(found->name, sizeof(found->name), "%s", entry->ifa_name);
			return inet_ntop(entry->ifa_addr->sa_family, address, found->address,
			                 sizeof(found->address));
		}
	}
	return false;
}

bool interface_find(const char *name, struct interface *found, struct error *error)
{
	char route[IFNAMSIZ] = "";
	struct ifaddrs *list;

	if (getifaddrs(&list) < 0)
		return fail(error, "cannot list the network interfaces: %s", device_cause(errno));
	if (!*name)
		find_default_route(route);

	bool ok = (*route && pick(list, route, found)) || pick(list, name, found);

	freeifaddrs(list);
	if (!ok && *name)
		return fail(error, "%s is absent, is down or has no address", name);
	return ok || fail(error, "no network interface is up and has an address");
}
