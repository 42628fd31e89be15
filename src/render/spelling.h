/*
 * Spells text with the characters that a font has: all fallbacks happen here. Pure, but for the
 * table of substitutes, which is parsed at its first use. The caller owns a spelling.
 */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "render/font.h"

struct letter {
	struct found_glyph found;
	bool blinks;
	bool is_optional;
	enum {
		NO_NUMBER,
		NUMBER_STARTS,
		NUMBER_GOES_ON
	} number; /* see numbers.h */
};

struct spelling {
	struct letter *letters;
	size_t count, capacity;
	bool is_right_to_left; /* the text is; its letters are always from left to right */
};

/*
 * Spells the first `limit` characters (grapheme clusters) of clean text as they come, or with
 * SIZE_MAX all of it, in the order in which it is shown.
 */
void spelling_init(struct spelling *spelling, const char *text, size_t limit,
                   const struct font *font);
void spelling_finish(struct spelling *spelling);

/* The number of letters without the blank ones at the end. */
size_t spelling_visible(const struct spelling *spelling);

static inline bool letter_is_digit(const struct letter *letter)
{
	uint32_t code = letter->found.glyph.code;

	/* Arabic and Persian have digits of their own. */
	return (code >= '0' && code <= '9') || (code >= 0x660 && code <= 0x669) ||
	       (code >= 0x6F0 && code <= 0x6F9);
}
