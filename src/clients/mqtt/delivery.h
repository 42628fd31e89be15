/* A message from the broker. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "util/clock.h"

/* A notice that may be older than this is no longer news. */
#define MAX_NOTICE_AGE (5 * MINUTE)

struct delivery {
	const char *topic;
	const char *payload; /* terminated, but it may hold NULs too */
	size_t length;
	nsec_t sent;      /* the earliest that it can have been published, unless it is retained */
	int id;           /* of its packet, or 0 at QoS 0 */
	bool is_retained; /* a copy that a subscription has brought, of unknown age */
};

/* One block that holds its strings too. The caller frees it. */
struct delivery *delivery_copy(const struct delivery *delivery);

/* Of the topic and the payload. */
uint64_t delivery_hash(const struct delivery *delivery);
