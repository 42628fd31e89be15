/*
 * A font maps characters to masks: one mask for a glyph of segments, one a column for a matrix.
 * Pure. The creator owns a font.
 */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "panel/field.h"
#include "util/error.h"

#define GLYPH_MAX_WIDTH 32

struct glyph {
	uint32_t code; /* a Unicode code point */
	unsigned width;
	const uint32_t *masks; /* valid until the font changes */
};

struct font;

/*
 * The compiled-in font for a type of field, or NULL for lamps. It is parsed at its first use, from
 * the main thread, and lasts as long as the program.
 */
const struct font *font_builtin(enum field_type type);

enum font_size {
	FONT_SMALL,  /* 8 rows */
	FONT_NORMAL, /* 12 */
	FONT_LARGE,  /* 24 */
	FONT_HUGE,   /* 32, for digits */
};

/* The same for screens of pixels, and for the 5 x 8 dots of a character LCD. */
const struct font *font_for_screen(enum font_size size);
const struct font *font_for_characters(void);

/* An empty font of `rows` rows that takes what it lacks from `base`, which must outlive it. */
struct font *font_create(const struct font *base, unsigned rows);

/* The same with the glyphs and the rows of `font` itself. NULL if that is. */
struct font *font_copy(const struct font *font, const struct font *base);

void font_destroy(struct font *font);

/* The height of its glyphs; 0 for segments. */
unsigned font_rows(const struct font *font);

/* Adds or replaces a glyph of the font itself, or removes it if width is 0. Copies the masks. */
void font_set(struct font *font, uint32_t code, const uint32_t *masks, unsigned width);

/* The glyphs of the font itself, without those of its base, in the order of their codes. */
size_t font_count(const struct font *font);
struct glyph font_at(const struct font *font, size_t index);

/* A glyph as it was found in a font or in one of its bases. */
struct found_glyph {
	struct glyph glyph;
	const struct font *font; /* the one that has it */
	bool touches_next;       /* on a matrix, no blank column follows it */
};

bool font_find(const struct font *font, uint32_t code, struct found_glyph *found);

/* Draws a font's glyphs when they are asked for. Their masks last as long as it does. */
struct glyph_source {
	bool (*find)(struct glyph_source *source, uint32_t code, struct found_glyph *found);
	void (*destroy)(struct glyph_source *source);
};

/* The font takes the source over. font_count and font_at know nothing of its glyphs. */
void font_set_source(struct font *font, struct glyph_source *source);

/* Makes a glyph of the font itself do without the blank column after it. */
void font_set_touching(struct font *font, uint32_t code);

/*
 * Notes which rows the font's capitals and digits take, once it has them. Those rows stay in view
 * on a lower matrix, with as much of its other letters as fits, and glyphs from its bases stand on
 * the same line.
 */
void font_measure(struct font *font);

/* Moves the columns of a glyph that was found in the font to the rows where a matrix shows them. */
void font_place(const struct font *font, const struct found_glyph *found, unsigned matrix_rows,
                uint32_t *masks);
