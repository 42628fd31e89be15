/* The lowest and highest that a value has been. Pure. Start from `{0}`. */
#pragma once

#include "sources/value.h"
#include "util/clock.h"

#define EXTREMES_DELAY (30 * SECOND)

struct extremes {
	nsec_t valid_from; /* 0 before the first number */
	bool has_numbers;
	double min, max;
	unsigned decimals;
};

/* Takes note of a value, if it is a number, and says whether that has changed anything. */
bool extremes_add(struct extremes *extremes, struct value value, nsec_t now);

/* Starts again from the present value. The delay that follows the first number does not recur. */
void extremes_reset(struct extremes *extremes, struct value present);

struct value extremes_get(const struct extremes *extremes, bool wants_max, nsec_t now);

/* When the local day after that of `time` begins. */
time_t next_midnight(time_t time);
