/*
 * A field is a row of like cells: digits, characters, lamps or the columns of a matrix. What a cell
 * shows is a logical mask, which does not depend on the wiring. The panel owns its fields.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "panel/character.h"
#include "util/parse.h"

enum field_type {
	FIELD_7_SEGMENT,
	FIELD_14_SEGMENT,
	FIELD_16_SEGMENT,
	FIELD_MATRIX,
	FIELD_LAMPS,
	FIELD_CHARACTERS,
};

/*
 * Bits of a mask, from 0 up:
 *   7 segments   a b c d e f g dp
 *   14 segments  a b c d e f ml mr ul uv ur ll lv lr dp
 *   16 segments  a1 b c d1 e f ml mr ul uv ur ll lv lr a2 d2 dp   (a1 and d1 are the left halves)
 *   matrix       the rows of one column, from the top
 *   lamps        the lamp
 *   characters   a struct character for each line, from the top
 * A cell of segments may also have the colon that follows it.
 */
#define MASK_COLON BIT(24)

struct field {
	char name[NAME_SIZE];
	enum field_type type;
	unsigned size;   /* cells */
	unsigned rows;   /* of a matrix, or the lines of characters */
	unsigned offset; /* of its first cell in a picture of the whole panel */
	bool is_bicolour;
	bool is_screen;           /* its text wraps into lines */
	bool burns_in;            /* so its pages are shifted now and then */
	const char *hue;          /* what colour its LEDs are, for drawing */
	struct picture wired;     /* the LEDs that exist */
	char (*names)[NAME_SIZE]; /* for each lamp, or NULL */
};

static inline bool field_has_segments(const struct field *field)
{
	return field->type <= FIELD_16_SEGMENT;
}

/* The bit of the decimal point, or 0 for a type without. It follows the segments. */
static inline uint32_t field_point(enum field_type type)
{
	static const uint32_t points[] = {BIT(7), BIT(14), BIT(16), 0, 0, 0};

	return points[type];
}

/* The LEDs down each of its cells in a picture. */
static inline unsigned field_height(const struct field *field)
{
	if (field->type == FIELD_CHARACTERS)
		return field->rows * CHARACTER_BITS;
	return field_has_segments(field) ? __builtin_ctz(MASK_COLON) + 1u : MAX(field->rows, 1);
}

/* The names of a type's bits in the order above, ending with NULL. Only for segments. */
static inline const char *const *field_segment_names(enum field_type type)
{
	static const char *const names[][18] = {
		{"a", "b", "c", "d", "e", "f", "g", "dp"},
		{"a", "b", "c", "d", "e", "f", "ml", "mr", "ul", "uv", "ur", "ll", "lv", "lr",
	         "dp"},
		{"a1", "b", "c", "d1", "e", "f", "ml", "mr", "ul", "uv", "ur", "ll", "lv", "lr",
	         "a2", "d2", "dp"},
	};

	return names[type];
}

/* The names of the types in files and replies, ending with NULL. */
static inline const char *const *field_type_names(void)
{
	static const char *const names[] = {"7-segment", "14-segment", "16-segment", "matrix",
	                                    "lamps",     "characters", NULL};

	return names;
}
