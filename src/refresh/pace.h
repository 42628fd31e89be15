/* The arithmetic of a scan: a slot's length, its lit part, and when it begins. Pure. */
#pragma once

#include <stdbool.h>

#include "util/clock.h"

struct pace {
	nsec_t wanted; /* the slot that gives the configured rate */
	nsec_t slot;   /* that, or a longer one if the machine is too slow */
	nsec_t cost;   /* of sending one word */
	nsec_t best;   /* of the costs seen since `cost` was last reviewed */
	unsigned samples;
};

nsec_t pace_wanted_slot(unsigned hertz, unsigned slots);
void pace_init(struct pace *pace, unsigned hertz, unsigned slots);

/* Notes how long a word took. An interruption does not count as slowness. */
void pace_measure(struct pace *pace, nsec_t cost);

/* Sets the slot so that sending `words` in each takes at most `percent` of a CPU. */
void pace_fit(struct pace *pace, unsigned words, unsigned percent);

/* The share of light, 0 to 1, at which a brightness of 0 to 100 looks even. */
double pace_luminance(unsigned brightness);

/* How long a phase stays lit at a brightness of 1 to 100, if a gate or else a dark word ends it. */
nsec_t pace_lit_time(const struct pace *pace, unsigned brightness, bool has_gate);

/*
 * Whether to spin through a lit time. One sleep that ends late would give its phase the light of a
 * hundred scans, and the spin takes only a small share of the CPU.
 */
static inline bool pace_is_too_brief_to_sleep(const struct pace *pace, nsec_t lit_time)
{
	return lit_time <= 50 * MICROSECOND && lit_time <= pace->slot / 16;
}

/* How much of its slot a phase may lose by beginning late. */
static inline nsec_t pace_tolerance(const struct pace *pace)
{
	return pace->slot / 4;
}

/*
 * When a slot counts as begun: at its deadline, so that small delays do not add up, or now if it is
 * late, so that it still gets its full time and nothing is caught up.
 */
nsec_t pace_begin(const struct pace *pace, nsec_t deadline, nsec_t now);
