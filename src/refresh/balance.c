#include "refresh/balance.h"

#include "util/macros.h"

/* What cannot be paid back in this many scans is written off, so that no row is dim for long. */
#define LONGEST_DEBT 256

void balance_plan(struct balance *balance, unsigned phases, nsec_t limit)
{
	nsec_t total = 0, most = LONGEST_DEBT * limit;

	for (unsigned phase = 0; phase < phases; phase++)
		total += balance->surplus[phase];

	nsec_t mean = total / MAX(phases, 1);

	for (unsigned phase = 0; phase < phases; phase++) {
		nsec_t surplus = CLAMP(balance->surplus[phase] - mean, -most, most);

		balance->surplus[phase] = surplus;
		/* Only a part at a time, or the jitter of each wake-up would be doubled. */
		balance->correction[phase] = CLAMP(-surplus / 4, -limit, limit);
	}
}
