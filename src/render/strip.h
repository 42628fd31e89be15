/*
 * A strip is a line of text as the masks that would show all of it on a surface long enough. A
 * surface's table lays it out, and effects move a window over it. The caller owns a strip.
 */
#pragma once

#include <stdlib.h>

#include "panel/picture.h"

/* In text to be laid out: a colon that blinks. text_clean lets no such byte through. */
#define BLINKING_COLON "\001"

/* Likewise, a point that is left out where it would need a cell of segments to itself. */
#define OPTIONAL_POINT "\002"

enum align {
	ALIGN_LEFT,
	ALIGN_CENTRE,
	ALIGN_RIGHT,
};

struct strip_cell {
	uint64_t mask;
	uint64_t blinking;     /* the part of the mask that blinks */
	bool starts_glyph;     /* the first cell of a character; false for padding */
	bool continues_number; /* an edge to the left of it would split a number */
	uint8_t colour;        /* an enum colour, where the text names one */
};

struct strip {
	struct strip_cell *cells;
	size_t length;
	bool is_right_to_left; /* so it is read from its last cell, and moves the other way */
};

static inline void strip_finish(struct strip *strip)
{
	free(strip->cells);
	*strip = (struct strip){0};
}

/* Drops the dark cells at the end. */
static inline void strip_trim(struct strip *strip)
{
	while (strip->length > 0 && !strip->cells[strip->length - 1].mask)
		strip->length--;
}

/* The first cell of aligned text that is `length` cells long. */
static inline size_t align_start(size_t width, size_t length, enum align align)
{
	size_t spare = width - MIN(length, width);

	return align == ALIGN_LEFT ? 0 : align == ALIGN_CENTRE ? spare / 2 : spare;
}
