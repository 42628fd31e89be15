/* What a cell shows at some moment, with its blinking left open, since a chip may do that. */
#pragma once

#include "chips/frame.h"
#include "panel/field.h"
#include "sources/value.h"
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

/* The states of a lamp in requests and messages: the colours in their order, and then "on". */
static inline bool colour_parse(const char *text, enum colour *colour, struct error *error)
{
	static const char *const states[] = {"off", "red", "green", "orange", "on", NULL};
	unsigned index;

	if (!parse_choice(text, states, &index, error))
		return false;
	*colour = index > COLOUR_ORANGE ? COLOUR_RED : index;
	return true;
}

static inline bool colour_parse_lit(const char *text, enum colour *colour, struct error *error)
{
	static const char *const colours[] = {"red", "green", "orange", NULL};
	unsigned index;

	if (!parse_choice(text, colours, &index, error))
		return false;
	*colour = COLOUR_RED + index;
	return true;
}

/* Content never reads a clock or a sensor: it is told. */
struct moment {
	nsec_t now;
	nsec_t wall; /* since 1970 */
	nsec_t scan; /* a scan's length, which movement keeps step with, or 0 */
	struct value (*get_value)(void *values, const char *name);
	void *values;
};

/* A field with one colour lights for any. */
static inline cell_t light_paint(const struct field *field, uint32_t mask, enum colour colour)
{
	if (!field->is_bicolour)
		return colour == COLOUR_OFF ? 0 : mask;
	return (colour & COLOUR_RED ? mask : 0) |
	       (colour & COLOUR_GREEN ? (cell_t)mask << CELL_GREEN_SHIFT : 0);
}

/* The cell for a logical mask. A lamp's mask is itself a colour. */
static inline cell_t light_of_mask(const struct field *field, uint32_t mask, enum colour colour)
{
	return field->type == FIELD_LAMPS ? light_paint(field, 1, mask)
	                                  : light_paint(field, mask, colour);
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
