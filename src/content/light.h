/* What a cell shows at some moment, with its blinking not yet worked out, since a chip may do that.
 */
#pragma once

#include "chips/frame.h"
#include "panel/field.h"
#include "util/clock.h"

struct light {
	cell_t steady, blinking;
	enum blink rate; /* of `blinking` */
};

/* As in the mask of a lamp: orange is red and green together. */
enum colour {
	COLOUR_OFF,
	COLOUR_RED,
	COLOUR_GREEN,
	COLOUR_ORANGE,
};

/* Content never reads a clock: it is told the time. */
struct moment {
	nsec_t now;
	nsec_t scan; /* a scan's length, which movement keeps step with, or 0 */
};

/* A field with one colour lights for any. */
static inline cell_t light_paint(const struct field *field, uint32_t mask, enum colour colour)
{
	if (!field->is_bicolour)
		return colour == COLOUR_OFF ? 0 : mask;
	return (colour & COLOUR_RED ? mask : 0) |
	       (colour & COLOUR_GREEN ? (cell_t)mask << CELL_GREEN_SHIFT : 0);
}

/* All blinking follows one clock, so that things that blink alike blink together. */
static inline nsec_t blink_half(enum blink rate)
{
	return 2 * SECOND >> rate;
}

static inline bool blink_is_lit(enum blink rate, nsec_t now)
{
	return now / blink_half(rate) % 2 == 0;
}

static inline nsec_t blink_next_change(enum blink rate, nsec_t now)
{
	return (now / blink_half(rate) + 1) * blink_half(rate);
}
