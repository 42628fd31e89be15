/* Draws one cell of a field: a digit, a character, a column of pixels or a lamp. Pure. */
#pragma once

#include "clients/ctl/canvas.h"
#include "panel/field.h"

/* What one LED shows. With one colour a lit LED counts as red, whatever its hue. */
enum light {
	LIGHT_OFF,
	LIGHT_RED,
	LIGHT_GREEN,
	LIGHT_ORANGE,
	LIGHT_COUNT
};

/* What the cells of a field have in common. */
struct cell_style {
	const struct style *terminal;
	enum field_type type;
	int rows; /* of a matrix */
	bool is_bicolour;
	bool is_small; /* digits take three lines, not five */
	uint8_t inks[LIGHT_COUNT];
	uint8_t label_ink; /* for the name of a lamp that is off */
};

/* Cell x of a field's pictures. `name` is that of a lamp, or "". */
struct canvas cell_draw(const struct cell_style *style, const struct picture *wired,
                        const struct picture *lit, int x, const char *name);
