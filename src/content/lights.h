/*
 * What LEDs show at some moment, with the blinking left open, since a chip may do that by itself.
 * Pure. Whoever inits them finishes them.
 */
#pragma once

#include "chips/frame.h"
#include "panel/picture.h"
#include "util/clock.h"

#define BLINK_RATES (BLINK_FAST + 1)

/* A picture for each rate of blinking. That of BLINK_OFF has the steady LEDs. */
struct lights {
	struct picture at[BLINK_RATES];
};

void lights_init(struct lights *lights, unsigned width, unsigned height);
void lights_finish(struct lights *lights);
void lights_clear(struct lights *lights);

/* Makes all that is lit blink at one rate, or stand steady. */
void lights_gather(struct lights *lights, enum blink rate);

/* Makes a picture of the LEDs whose rates are bits of `rates`. */
void lights_flatten(const struct lights *lights, unsigned rates, struct picture *picture);

#define ALL_RATES (BIT(BLINK_RATES) - 1)

/* All blinking follows one clock, so that things that blink alike blink together. */
static inline nsec_t blink_half(enum blink rate)
{
	return 2 * SECOND >> rate;
}

static inline bool blink_is_lit(enum blink rate, nsec_t now)
{
	return rate == BLINK_OFF || now / blink_half(rate) % 2 == 0;
}

static inline nsec_t blink_next_change(enum blink rate, nsec_t now)
{
	return (now / blink_half(rate) + 1) * blink_half(rate);
}

/* The rates that are in the lit half of their blink, as bits. */
unsigned blink_lit_rates(nsec_t now);
