#include "sources/interface.h"

#include <arpa/inet.h>
#include <errno.h>
#include <fnmatch.h>
#include <ifaddrs.h>
#include <stdio.h>
#include <string.h>

#include "bus/device.h"
#include "sources/routes.h"

static bool is_named(const char *name, const char *const *patterns)
{
	while (*patterns && fnmatch(*patterns, name, 0) != 0)
		patterns++;
	return *patterns;
}

/* Nobody outside the machine reaches these. A bridge such as br0 or br-lan is not one of them. */
static bool is_internal(const struct ifaddrs *entry)
{
	static const char *const names[] = {"docker*",   "br-????????????", "veth*",   "virbr*",
	                                    "lx[cd]br*", "incusbr*",        "podman*", "cni*",
	                                    "flannel*",  "cali*",           "cilium*", "kube-*",
	                                    "hassio",    "dummy*",          NULL};

	return entry->ifa_flags & IFF_LOOPBACK || is_named(entry->ifa_name, names);
}

static bool is_tunnel(const struct ifaddrs *entry)
{
	static const char *const names[] = {"tun*", "tap*", "wg*", "tailscale*", "zt*", NULL};

	return entry->ifa_flags & IFF_POINTOPOINT || is_named(entry->ifa_name, names);
}

static bool is_link_local(const struct ifaddrs *entry)
{
	const struct sockaddr_in *four = (const void *)entry->ifa_addr;

	return four->sin_family == AF_INET && ntohl(four->sin_addr.s_addr) >> 16 == 0xA9FE;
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

/* How well an address serves, in the order of importance. Less is better. */
struct rank {
	bool is_link_local, is_tunnel;
	unsigned long metric;
};

static bool is_better(struct rank a, struct rank b)
{
	if (a.is_link_local != b.is_link_local)
		return b.is_link_local;
	return a.is_tunnel != b.is_tunnel ? b.is_tunnel : a.metric < b.metric;
}

/* Of equals the first is taken, and the list has all IPv4 addresses before those of IPv6. */
static const struct ifaddrs *find_best(const struct ifaddrs *list, const char *name)
{
	struct routes routes = routes_read("/proc/net/route");
	const struct ifaddrs *best = NULL;
	struct rank best_rank = {0};

	for (const struct ifaddrs *entry = list; entry; entry = entry->ifa_next) {
		if (!usable_address(entry) || (*name && strcmp(entry->ifa_name, name) != 0))
			continue;

		struct rank rank = {is_link_local(entry), is_tunnel(entry),
		                    routes_lowest_metric(&routes, entry->ifa_name)};

		if (!*name &&
		    (rank.is_link_local || (is_internal(entry) && rank.metric == NO_ROUTE)))
			continue;
		if (!best || is_better(rank, best_rank)) {
			best = entry;
			best_rank = rank;
		}
	}
	routes_finish(&routes);
	return best;
}

bool interface_find(const char *name, struct interface *found, struct error *error)
{
	struct ifaddrs *list;

	if (getifaddrs(&list) < 0)
		return fail(error, "cannot list the network interfaces: %s", device_cause(errno));

	const struct ifaddrs *best = find_best(list, name);
	bool ok = best && inet_ntop(best->ifa_addr->sa_family, usable_address(best), found->address,
	                            sizeof(found->address));

	if (ok)
		snprintf(found->name, sizeof(found->name), "%s", best->ifa_name);
	freeifaddrs(list);
	if (!ok && *name)
		return fail(error, "%s is absent, is down or has no address", name);
	return ok || fail(error, "no network interface is up and has an address that others reach");
}
