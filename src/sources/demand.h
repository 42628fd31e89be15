/* Whether anyone still wants a value: users ask again whenever they are told of news. Pure. */
#pragma once

#include <stdbool.h>

#include "util/clock.h"

/* A first answer is pending for no longer than this. */
#define PENDING_TIME (1500 * MILLISECOND)

struct demand {
	unsigned unanswered; /* times told since anyone asked */
	nsec_t until;
};

static inline void demand_ask(struct demand *demand, nsec_t until)
{
	demand->unanswered = 0;
	if (until > demand->until)
		demand->until = until;
}

static inline bool demand_has_ended(const struct demand *demand, nsec_t now)
{
	return demand->unanswered >= 2 && now >= demand->until;
}
