/* Fields to render on, and strips written as text so that a failure shows what differs. */
#pragma once

#include <stdio.h>
#include <stdlib.h>

#include "unit.h"

#include "render/strip.h"
#include "util/buffer.h"

#define MAX_CELLS 64

struct board {
	struct field field;
	cell_t wired[MAX_CELLS];
	const struct font *font;
	enum align align;
};

/* `cells` has an 8 for each cell, followed by . and : for the LEDs that it has, as in "8.8.:8.8".
 */
static inline void board_init(struct board *board, enum field_type type, const char *cells)
{
	*board = (struct board){.field = {.type = type, .wired = board->wired},
	                        .font = font_builtin(type)};
	for (; *cells; cells++) {
		if (*cells == '8')
			board->wired[board->field.size++] = field_point(type) - 1;
		else
			board->wired[board->field.size - 1] |=
				*cells == '.' ? field_point(type) : MASK_COLON;
	}
}

static inline void board_init_matrix(struct board *board, unsigned columns, unsigned rows)
{
	board_init(board, FIELD_MATRIX, "");
	board->field.size = columns;
	board->field.rows = rows;
	for (unsigned x = 0; x < columns; x++)
		board->wired[x] = (UINT64_C(1) << rows) - 1;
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
	uint32_t colon = field_has_segments(&board->field) ? MASK_COLON : 0;
	struct buffer masks = {0};
	struct strip strip;

	strip_render(&strip, text, &board->field, board->font, board->align);
	for (size_t i = 0; i < strip.length; i++)
		buffer_printf(&masks, "%s%02X%s", i ? " " : "", strip.cells[i].mask & ~colon,
		              strip.cells[i].mask & colon ? ":" : "");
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

	strip_render(&strip, text, &board->field, board->font, board->align);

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
