/*
 * Evens out the light of a scan's phases. A phase that is lit when its thread stalls gets far more
 * than its share, so the following scans give it a little less and the others a little more. Pure.
 * Start from `{0}`.
 */
#pragma once

#include "chips/frame.h"
#include "util/clock.h"

struct balance {
	nsec_t surplus[MAX_PHASES];    /* the light that each phase has had above the mean */
	nsec_t correction[MAX_PHASES]; /* to add to its lit time in this scan */
};

/* Notes how long a phase has really been lit. */
static inline void balance_add(struct balance *balance, unsigned phase, nsec_t lit_time)
{
	balance->surplus[phase] += lit_time;
}

/* Sets the corrections for a scan, none of them beyond `limit`. For when all phases are noted. */
void balance_plan(struct balance *balance, unsigned phases, nsec_t limit);
