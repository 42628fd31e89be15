/* The surface of pixels: a cell is a column, and glyphs are as wide as they need to be. */
#include "render/spelling.h"
#include "render/surface.h"
#include "util/alloc.h"

static size_t gap_after(const struct letter *letter)
{
	return letter->found.touches_next ? 0 : 1;
}

/* The columns that letters take, with the gaps between them. */
static size_t measure(const struct letter *letters, size_t count)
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
	size_t width = measure(spelling->letters, count);

	if (count > 0) {
		const struct glyph *last = &spelling->letters[count - 1].found.glyph;

		for (unsigned x = last->width; !last->masks[x - 1]; x--)
			width--;
	}
	return width;
}

/* Lays the letters out in at least `room` columns. */
static void place(struct strip *strip, const struct spelling *spelling,
                  const struct surface *surface, const struct font *font, size_t room,
                  enum align align)
{
	size_t at = align_start(room, measure(spelling->letters, spelling->count), align);
	size_t ink = measure_ink(spelling);

	strip->length = MAX(ink, room);
	strip->cells = xcalloc(strip->length, sizeof(*strip->cells));
	FOR_EACH(letter, spelling->letters, spelling->count) {
		uint32_t masks[GLYPH_MAX_WIDTH];

		font_place(font, &letter->found, surface_line_height(surface), masks);
		for (unsigned x = 0; x < letter->found.glyph.width && at < strip->length; x++)
			strip->cells[at++] = (struct strip_cell){
				masks[x], letter->blinks ? masks[x] : 0, .starts_glyph = x == 0};
		at += gap_after(letter);
	}
}

static void layout(struct strip *strip, const char *text, const struct surface *surface,
                   const struct font *font, enum align align)
{
	struct spelling spelling;

	spelling_init(&spelling, text, SIZE_MAX, font);
	place(strip, &spelling, surface, font, surface->width, align);
	spelling_finish(&spelling);
}

static void layout_moving(struct strip *strip, const char *text, const struct surface *surface,
                          const struct font *font)
{
	layout(strip, text, surface, font, ALIGN_LEFT);
	strip_trim(strip);
}

static unsigned spell(uint32_t *masks, const char *text, const struct surface *surface,
                      const struct font *font)
{
	struct spelling spelling;
	struct strip strip;

	spelling_init(&spelling, text, 1, font);
	place(&strip, &spelling, surface, font, GLYPH_MAX_WIDTH, ALIGN_LEFT);

	size_t width = MIN(measure(spelling.letters, spelling.count), GLYPH_MAX_WIDTH);

	for (size_t x = 0; x < width; x++)
		masks[x] = strip.cells[x].mask;
	strip_finish(&strip);
	spelling_finish(&spelling);
	return width;
}

const struct surface_kind pixel_kind = {
	.step = 40 * MILLISECOND,
	.has_rows = true,
	.glyph_width = GLYPH_MAX_WIDTH,
	.letter_gap = 1,
	.has_alphabet = true,
	.blank_digit = "\u2007", /* a space as wide as a digit */
	.missing_bar = "--",
	.bar_steps = 1,
	.bar_masks = {UINT32_MAX},
	.layout = layout,
	.layout_moving = layout_moving,
	.spell = spell,
	.parse_mask = surface_parse_leds,
	.format_mask = surface_format_leds,
};
