/* Fields to render on, and strips written as text so that a failure shows what differs. */
#pragma once

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "unit.h"

#include "render/surface.h"
#include "util/buffer.h"

#define MAX_CELLS 64

struct board {
	struct field field;
	struct surface surface;
	uint32_t words[MAX_CELLS *
	               COLOUR_PLANES]; /* of surface.wired, so that nothing needs freeing */
	const struct font *font;
	enum align align;
};

/* Gives it a surface with nothing wired. */
static inline void board_init_bare(struct board *board, enum field_type type, unsigned size,
                                   unsigned rows)
{
	*board = (struct board){.field = {.type = type, .size = size, .rows = rows},
	                        .font = font_builtin(type)};
	surface_init(&board->surface, "test", &board->field, NULL);
	surface_finish(&board->surface);
	board->surface.wired = (struct picture){size, board->surface.height, board->words};
}

/* `cells` has an 8 for each cell, followed by . and : for its LEDs, as in "8.8.:8.8". */
static inline void board_init(struct board *board, enum field_type type, const char *cells)
{
	unsigned size = 0;
	int x = -1;

	for (const char *at = cells; *at; at++)
		size += *at == '8';
	board_init_bare(board, type, size, 0);
	for (; *cells; cells++) {
		uint32_t point = field_point(type);

		x += *cells == '8';
		picture_set(&board->surface.wired, x, 0,
		            *cells == '8'   ? point - 1
		            : *cells == '.' ? point
		                            : MASK_COLON,
		            COLOUR_RED);
	}
}

static inline void board_init_matrix(struct board *board, unsigned columns, unsigned rows)
{
	board_init_bare(board, FIELD_MATRIX, columns, rows);
	for (int x = 0; x < (int)columns; x++)
		picture_set(&board->surface.wired, x, 0, UINT32_MAX, COLOUR_RED);
}

static inline void lay_out(struct strip *strip, const char *text, const struct board *board,
                           enum align align)
{
	board->surface.kind->layout(strip, text, &board->surface, board->font, align);
}

static inline unsigned spell(uint32_t *masks, const char *text, const struct board *board)
{
	struct strip letter;

	board->surface.kind->layout_one(&letter, text, &board->surface, board->font);

	unsigned width = surface_glyph_of(&board->surface, &letter, masks);

	strip_finish(&letter);
	return width;
}

/* A board of one cell, on which a strip is just as long as its text. */
static inline void board_init_narrow(struct board *board, enum field_type type)
{
	if (type == FIELD_MATRIX)
		board_init_matrix(board, 1, 7);
	else
		board_init(board, type, "8.");
}

/* The masks in hex, with a colon for MASK_COLON on segments. The caller frees the text. */
static inline char *shown(const struct board *board, const char *text)
{
	uint64_t colon = field_has_segments(&board->field) ? MASK_COLON : 0;
	struct buffer masks = {0};
	struct strip strip;

	lay_out(&strip, text, board, board->align);
	for (size_t i = 0; i < strip.length; i++)
		buffer_printf(&masks, "%s%02" PRIX64 "%s", i ? " " : "",
		              strip.cells[i].mask & ~colon, strip.cells[i].mask & colon ? ":" : "");
	strip_finish(&strip);
	return buffer_take(&masks);
}

static inline bool look_alike(const struct board *board, const char *text, const char *other)
{
	char *masks = shown(board, text), *other_masks = shown(board, other);
	bool are_alike = strcmp(masks, other_masks) == 0;

	free(masks);
	free(other_masks);
	return are_alike;
}

static inline size_t length_of(const struct board *board, const char *text)
{
	struct strip strip;

	lay_out(&strip, text, board, board->align);

	size_t length = strip.length;

	strip_finish(&strip);
	return length;
}

#define assert_shows(board, text, masks)                                                           \
	do {                                                                                       \
		char *actual = shown(board, text);                                                 \
		assert_string_equal(actual, masks);                                                \
		free(actual);                                                                      \
	} while (0)

#define assert_likeness(board, text, other, expected)                                              \
	do {                                                                                       \
		if (look_alike(board, text, other) != (expected)) {                                \
			print_error("\"%s\" and \"%s\" on a %s field\n", text, other,              \
			            field_type_names()[(board)->field.type]);                      \
			assert_int_equal(!(expected), expected);                                   \
		}                                                                                  \
	} while (0)

#define assert_alike(board, text, other) assert_likeness(board, text, other, true)
#define assert_unlike(board, text, other) assert_likeness(board, text, other, false)
