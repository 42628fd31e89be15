/* Network interfaces, as /proc and netlink describe them. Any thread may call. */
#pragma once

#include <net/if.h>
#include <netinet/in.h>

#include "util/error.h"

struct interface {
	char name[IFNAMSIZ];
	char address[INET6_ADDRSTRLEN]; /* IPv4 if it has one, and never a link-local IPv6 one */
};

/*
 * Finds the interface with that name, which must be up and have an address. For an empty name it is
 * the one by which others reach the machine, as leddisp-values(7) describes it.
 */
bool interface_find(const char *name, struct interface *found, struct error *error);
