/*
 * A rectangle of coloured characters that can be laid out beside others and printed. Pure. Whoever
 * holds a canvas calls canvas_finish, or hands it to a function that says it takes it.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "util/buffer.h"

/* What the terminal can do. */
struct style {
	int width;
	bool has_colour;
	bool has_unicode;
	bool is_low; /* every line counts, so none parts one display from the next */
};

/* Colours are numbers of the 256-colour palette, with 0 for the terminal's own. */
struct spot {
	uint32_t code; /* 0 is a blank */
	uint8_t ink;
	uint8_t ground;
};

struct canvas {
	int width, height;
	struct spot *spots;
};

struct canvas canvas_create(int width, int height);
void canvas_finish(struct canvas *canvas);

/* What falls outside the canvas is dropped. */
void canvas_put(struct canvas *canvas, int x, int y, uint32_t code, uint8_t ink);

/* Text in lines of at most `width`, broken at blanks. A character of odd width becomes "?". */
struct canvas canvas_from_text(const char *text, int width, uint8_t ink);

/* Copies the piece on top, where it is not blank, and takes it. */
void canvas_paste(struct canvas *canvas, int x, int y, struct canvas piece);

/* Gives a ground to the spots that have none. */
void canvas_fill(struct canvas *canvas, uint8_t ground);

/* Adds lines that each end with a newline, in the terminal's own colours. */
void canvas_print(const struct canvas *canvas, const struct style *style, struct buffer *out);

/*
 * Lays out pieces as words on a page: left to right, and in a new row where `width` would be
 * passed. A piece that fits in the room left below the one before it goes there. Start from the
 * first three members.
 */
struct flow {
	int width, gap_x, gap_y;
	struct placement *placements;
	size_t count;
	int row_top, row_right, right, bottom;
};

/* Takes the piece. */
void flow_add(struct flow *flow, struct canvas piece);

/* Widens each piece to its right-hand neighbour or the edge, by repeating its last column. */
void flow_justify(struct flow *flow);

/* Ends the flow and returns all its pieces as one. */
struct canvas flow_take(struct flow *flow);
