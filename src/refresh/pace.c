#include "refresh/pace.h"

#include <stdlib.h>

#include "util/macros.h"

#define SAMPLES_A_REVIEW 32

/* Below this, the jitter of waking up would be most of the light. */
#define SHORTEST_SLEEP (20 * MICROSECOND)

static nsec_t whole_microseconds(nsec_t time)
{
	return MAX((time + MICROSECOND / 2) / MICROSECOND, 1) * MICROSECOND;
}

nsec_t pace_wanted_slot(unsigned hertz, unsigned slots)
{
	return whole_microseconds(SECOND / (hertz * slots));
}

void pace_init(struct pace *pace, unsigned hertz, unsigned slots)
{
	nsec_t slot = pace_wanted_slot(hertz, slots);

	*pace = (struct pace){.wanted = slot, .slot = slot, .best = NEVER};
}

void pace_measure(struct pace *pace, nsec_t cost)
{
	pace->best = MIN(pace->best, cost);
	if (pace->cost == 0 || cost < pace->cost / 2)
		pace->cost = cost;
	if (++pace->samples < SAMPLES_A_REVIEW)
		return;

	/* Small changes are ignored, because each one moves the brightness a little. */
	if (llabs(pace->best - pace->cost) > pace->cost / 8)
		pace->cost = pace->best;
	pace->best = NEVER;
	pace->samples = 0;
}

void pace_fit(struct pace *pace, unsigned words, unsigned percent)
{
	pace->slot = MAX(pace->wanted, whole_microseconds(pace->cost * words * 100 / percent));
}

/* CIE 1976 lightness, solved for luminance. */
double pace_luminance(unsigned brightness)
{
	double root = (brightness + 16) / 116.0;

	return brightness <= 8 ? brightness / 903.3 : root * root * root;
}

nsec_t pace_lit_time(const struct pace *pace, unsigned brightness, bool has_gate)
{
	if (brightness >= 100)
		return pace->slot;

	/* Without a gate, a word must be sent both while the phase is lit and while it is dark. */
	nsec_t margin = MIN(SHORTEST_SLEEP + (has_gate ? 0 : pace->cost * 9 / 8), pace->slot / 2);

	return margin + (nsec_t)(pace_luminance(brightness) * (double)(pace->slot - 2 * margin));
}

nsec_t pace_begin(const struct pace *pace, nsec_t deadline, nsec_t now)
{
	return now - deadline > pace_tolerance(pace) ? now : deadline;
}
