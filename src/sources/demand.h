/* Whether anyone wants a value to be read. Pure. Start from `{0}`. */
#pragma once

#include <stdbool.h>

#include "util/clock.h"

/* A first answer is pending for no longer than this. */
#define PENDING_TIME (1500 * MILLISECOND)

struct demand {
	bool is_standing; /* a message, a rule or a brightness uses it */
	nsec_t until;     /* someone has asked for it, and may ask again */
};

/* With NEVER, the demand stands until `is_standing` is cleared. */
static inline void demand_add(struct demand *demand, nsec_t until)
{
	if (until == NEVER)
		demand->is_standing = true;
	else if (until > demand->until)
		demand->until = until;
}

static inline bool demand_has_ended(const struct demand *demand, nsec_t now)
{
	return !demand->is_standing && now >= demand->until;
}
