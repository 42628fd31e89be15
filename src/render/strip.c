#include "render/strip.h"

#include <stdlib.h>

#include "render/layout.h"

void strip_render(struct strip *strip, const char *text, const struct field *field,
                  const struct font *font, enum align align)
{
	struct spelling spelling;

	spelling_init(&spelling, text, SIZE_MAX, font);
	if (field->type == FIELD_MATRIX)
		layout_matrix(strip, &spelling, field, font, align);
	else
		layout_segments(strip, &spelling, field, align);
	spelling_finish(&spelling);
}

void strip_finish(struct strip *strip)
{
	free(strip->cells);
	*strip = (struct strip){0};
}

unsigned strip_glyph(uint32_t *masks, const char *text, const struct field *field,
                     const struct font *font)
{
	/* A field like this one, long enough for any character and with the first cell's point. */
	struct field sample = *field;
	cell_t wired[GLYPH_MAX_WIDTH];
	struct spelling spelling;
	struct strip strip;
	size_t width = 0;

	sample.size = GLYPH_MAX_WIDTH;
	sample.wired = wired;
	spelling_init(&spelling, text, 1, font);
	if (field->type == FIELD_MATRIX) {
		layout_matrix(&strip, &spelling, &sample, font, ALIGN_LEFT);
		width = layout_matrix_width(spelling.letters, spelling.count);
	} else {
		for (unsigned i = 0; i < sample.size; i++)
			wired[i] = cell_mask(field->wired[0]) & ~MASK_COLON;
		layout_segments(&strip, &spelling, &sample, ALIGN_LEFT);
		while (width < strip.length && strip.cells[width].starts_glyph)
			width++;
	}
	width = MIN(width, GLYPH_MAX_WIDTH);
	for (size_t i = 0; i < width; i++)
		masks[i] = strip.cells[i].mask;
	strip_finish(&strip);
	spelling_finish(&spelling);
	return width;
}
