/*
 * A picture says which LEDs are lit, and in which colour. Pure. Whoever inits one finishes it.
 *
 * It is a bitmap of cells from left to right. Down a cell run the rows of a matrix, the segments of
 * a digit, or just one lamp. A mask is up to 32 of those LEDs, from some row on; bit 0 is the
 * first. Whatever falls outside a picture is dark, and cannot be set.
 */
#pragma once

#include <stdint.h>

#include "util/buffer.h"
#include "util/error.h"

#define MASK_BITS 32
#define MAX_ROWS 256

/* A bit for each plane of a picture. A field with one colour uses red, whatever its hue. */
enum colour {
	COLOUR_OFF,
	COLOUR_RED,
	COLOUR_GREEN,
	COLOUR_ORANGE,
};

#define COLOUR_PLANES 2
#define COLOUR_ANY ((enum colour)(BIT(COLOUR_PLANES) - 1))

struct picture {
	unsigned width, height;
	uint32_t *words;
};

/* It starts dark. */
void picture_init(struct picture *picture, unsigned width, unsigned height);
void picture_init_copy(struct picture *picture, const struct picture *original);
void picture_finish(struct picture *picture);

/* The LEDs that are lit in any plane of the colour. */
uint32_t picture_get(const struct picture *picture, int x, int y, enum colour colour);
void picture_set(struct picture *picture, int x, int y, uint32_t mask, enum colour colour);
void picture_unset(struct picture *picture, int x, int y, uint32_t mask, enum colour colour);

/* The same for 64 LEDs. */
uint64_t picture_get_wide(const struct picture *picture, int x, int y, enum colour colour);
void picture_set_wide(struct picture *picture, int x, int y, uint64_t mask, enum colour colour);

/* That of one LED. */
enum colour picture_colour(const struct picture *picture, int x, int y);

/* Darkens the cells from `first` to before `end`. */
void picture_clear_cells(struct picture *picture, unsigned first, unsigned end);
void picture_clear(struct picture *picture);

/* Also lights what is lit in `other`, whose top left corner is at x and y. */
void picture_add(struct picture *picture, int x, int y, const struct picture *other);

/* Makes it the part of another that has its top left corner there. */
void picture_fill_from(struct picture *picture, const struct picture *other, int x, int y);

/* Leaves lit only what is lit in `other`, which has the same size. */
void picture_intersect(struct picture *picture, const struct picture *other);
bool picture_is_dark(const struct picture *picture);

/* The first `rows` LEDs of a cell as one hex number of at least that many digits, and back. */
void picture_format_cell(const struct picture *picture, unsigned x, unsigned rows,
                         enum colour colour, int digits, struct buffer *text);
bool picture_parse_cell(struct picture *picture, unsigned x, unsigned rows, enum colour colour,
                        const char *text, struct error *error);

/* All cells as such numbers, with commas between them. Parsing may stop short of the width. */
void picture_format(const struct picture *picture, enum colour colour, struct buffer *text);
bool picture_parse(struct picture *picture, enum colour colour, const char *text,
                   struct error *error);

/* off, red, green or orange. */
const char *colour_name(enum colour colour);

/* The state of a lamp: one of those names, or "on". */
bool colour_parse(const char *text, enum colour *colour, struct error *error);
bool colour_parse_lit(const char *text, enum colour *colour, struct error *error);
