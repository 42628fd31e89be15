#include "render/layout.h"
#include "util/alloc.h"

static size_t gap_after(const struct letter *letter)
{
	return letter->found.touches_next ? 0 : 1;
}

size_t layout_matrix_width(const struct letter *letters, size_t count)
{
	size_t width = 0;

	FOR_EACH(letter, letters, count)
		width += letter->found.glyph.width + gap_after(letter);
	return count ? width - gap_after(&letters[count - 1]) : 0;
}

/* The columns up to the last that is lit, whatever blank ones the last glyph ends with. */
static size_t measure_ink(const struct spelling *spelling)
{
	size_t count = spelling_visible(spelling);
	size_t width = layout_matrix_width(spelling->letters, count);

	if (count > 0) {
		const struct glyph *last = &spelling->letters[count - 1].found.glyph;

		for (unsigned x = last->width; !last->masks[x - 1]; x--)
			width--;
	}
	return width;
}

void layout_matrix(struct strip *strip, const struct spelling *spelling, const struct field *field,
                   const struct font *font, enum align align)
{
	size_t width = layout_matrix_width(spelling->letters, spelling->count);
	size_t at = layout_start(field, width, align);
	size_t ink = measure_ink(spelling);

	strip->length = MAX(ink, field->size);
	strip->cells = xcalloc(strip->length, sizeof(*strip->cells));
	FOR_EACH(letter, spelling->letters, spelling->count) {
		uint32_t masks[GLYPH_MAX_WIDTH];

		font_place(font, &letter->found, field->rows, masks);
		for (unsigned x = 0; x < letter->found.glyph.width && at < strip->length; x++)
			strip->cells[at++] = (struct strip_cell){
				masks[x], letter->blinks ? masks[x] : 0, x == 0};
		at += gap_after(letter);
	}
}
