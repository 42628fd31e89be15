/*
 * Turns text into a strip: the masks that would show all of it on a field long enough. Effects
 * then move a window over the strip. Pure. The caller owns a strip.
 */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "panel/field.h"
#include "render/font.h"

/* In text for strip_render: a colon that blinks. text_clean lets no such byte through. */
#define BLINKING_COLON "\001"

enum align {
	ALIGN_LEFT,
	ALIGN_CENTRE,
	ALIGN_RIGHT,
};

struct strip_cell {
	uint32_t mask;
	uint32_t blinking; /* the part of the mask that blinks */
	bool starts_glyph; /* the first cell of a character; false for padding */
};

struct strip {
	struct strip_cell *cells;
	size_t length; /* the field's size if the text fits, and greater if it does not */
};

/*
 * Renders clean text for a field that is not lamps. Text that fits is aligned and padded, with its
 * points and colons folded into the LEDs that the field has in those places.
 */
void strip_render(struct strip *strip, const char *text, const struct field *field,
                  const struct font *font, enum align align);
void strip_finish(struct strip *strip);

/*
 * The masks of the first character of clean text as the field would show it, fallbacks included,
 * without spacing. Returns how many, at most GLYPH_MAX_WIDTH.
 */
unsigned strip_glyph(uint32_t *masks, const char *text, const struct field *field,
                     const struct font *font);
