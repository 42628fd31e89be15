#include "render/layout.h"
#include "util/alloc.h"

static size_t gap_after(const struct letter *letter)
{
	return letter->found.touches_next ? 0 : 1;
}

size_t layout_matrix_width(const struct letter *letters, size_t count)
{
	size_t width = 0;

	for (size_t i = 0; i < count; i++)
		width +=
			letters[i].found.glyph.width + (i + 1 < count ? gap_after(&letters[i]) : 0);
	return width;
}

/* The columns up to the last that is lit, whatever blank ones the last glyph ends with. */
static size_t measure_ink(const struct spelling *spelling)
{
	size_t count = spelling_visible(spelling),
	       width = layout_matrix_width(spelling->letters, count);

	if (count > 0) {
		const struct glyph *last = &spelling->letters[count - 1].found.glyph;

		for (unsigned x = last->width; !last->masks[x - 1]; x--)
			width--;
	}
	return width;
}

static uint32_t place(uint32_t mask, int drop, unsigned rows)
{
	uint64_t moved = drop < 0 ? (uint64_t)mask >> -drop : (uint64_t)mask << drop;

	return moved & ((UINT64_C(1) << rows) - 1);
}

void layout_matrix(struct strip *strip, const struct spelling *spelling, const struct field *field,
                   const struct font *font, enum align align)
{
	size_t at =
		layout_start(field, layout_matrix_width(spelling->letters, spelling->count), align);
	size_t ink = measure_ink(spelling);

	strip->length = MAX(ink, field->size);
	strip->cells = xcalloc(strip->length, sizeof(*strip->cells));
	for (size_t i = 0; i < spelling->count; i++) {
		const struct letter *letter = &spelling->letters[i];
		const struct glyph *glyph = &letter->found.glyph;
		int drop = font_drop(font, letter->found.font, field->rows);

		for (unsigned x = 0; x < glyph->width && at < strip->length; x++) {
			uint32_t mask = place(glyph->masks[x], drop, field->rows);

			strip->cells[at++] =
				(struct strip_cell){mask, letter->blinks ? mask : 0, x == 0};
		}
		at += gap_after(letter);
	}
}
