/* The surface of pixels: a cell is a column, and glyphs are as wide as they need to be. */
#include <math.h>

#include "render/bar.h"
#include "render/numbers.h"
#include "util/alloc.h"

#define FIGURE_SPACE "\u2007"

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

/* Lays the letters out in at least `room` columns, or with 0 in just those that they take. */
static void place(struct strip *strip, struct spelling *spelling, const struct surface *surface,
                  const struct font *font, size_t room, enum align align)
{
	size_t width = measure(spelling->letters, spelling->count),
	       at = align_start(room, width, align);
	size_t ink = room ? measure_ink(spelling) : width;
	size_t length = MAX(ink, room);

	*strip = (struct strip){xcalloc(length, sizeof(*strip->cells)), length,
	                        spelling->is_right_to_left};
	numbers_mark(spelling);
	FOR_EACH(letter, spelling->letters, spelling->count) {
		bool is_continued = letter + 1 < spelling->letters + spelling->count &&
		                    letter[1].number == NUMBER_GOES_ON;
		uint32_t masks[GLYPH_MAX_WIDTH];

		font_place(font, &letter->found, surface_line_height(surface), masks);
		for (unsigned x = 0; x < letter->found.glyph.width && at < length; x++)
			strip->cells[at++] = (struct strip_cell){
				masks[x], letter->blinks ? masks[x] : 0, .starts_glyph = x == 0,
				.continues_number = letter->number == NUMBER_GOES_ON ||
			                            (letter->number && x > 0)};
		if (gap_after(letter) && at < length)
			strip->cells[at].continues_number = is_continued;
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
	struct spelling spelling;

	spelling_init(&spelling, text, SIZE_MAX, font);
	place(strip, &spelling, surface, font, 0, ALIGN_LEFT);
	spelling_finish(&spelling);
}

static void layout_one(struct strip *strip, const char *text, const struct surface *surface,
                       const struct font *font)
{
	struct spelling spelling;

	spelling_init(&spelling, text, 1, font);
	place(strip, &spelling, surface, font, 0, ALIGN_LEFT);
	strip->length = MIN(strip->length, GLYPH_MAX_WIDTH);
	spelling_finish(&spelling);
}

static void fill(struct picture *picture, int x, int top, int end, enum colour colour)
{
	for (int y = top; y < end; y++)
		picture_set(picture, x, y, 1, colour);
}

/* The row under the capitals of a line of that height. The rest is for descenders. */
static int baseline(const struct surface *surface)
{
	return (int)(surface->height - surface->height / 6);
}

/* An outline with round corners, filled from the left. Without a value, the outline is dotted. */
static void draw_gauge(const struct surface *surface, double percent, enum colour colour,
                       struct picture *picture)
{
	int width = (int)surface->width, end = MAX(baseline(surface), MIN((int)surface->height, 7)),
	    top = end > 7;
	int room = width - 4,
	    lit = isnan(percent) ? 0 : (int)bar_count_steps(percent, MAX(room, 1));

	for (int x = 0; x < width; x++) {
		if (x == 0 || x == width - 1) {
			fill(picture, x, top + 1, end - 1, colour);
		} else if (!isnan(percent) || x % 2) {
			fill(picture, x, top, top + 1, colour);
			fill(picture, x, end - 1, end, colour);
		}
		if (x >= 2 && x < 2 + lit)
			fill(picture, x, top + 2, end - 2, colour);
	}
}

/* Filled from below, with the newest at the right. A dotted line stands for missing values. */
static void draw_graph(const struct surface *surface, const float *shares, size_t count,
                       enum colour colour, struct picture *picture)
{
	int end = MAX(baseline(surface), MIN((int)surface->height, 7));

	for (size_t x = 0; x < surface->width; x++) {
		float share = NAN;

		/* A narrow graph must not lose a peak. */
		for (size_t i = x * count / surface->width;
		     i < DIV_ROUND_UP((x + 1) * count, surface->width); i++)
			share = fmaxf(share, shares[i]);
		if (!isnan(share) || x % 2)
			fill(picture, (int)x,
			     end - 1 - (isnan(share) ? 0 : (int)lroundf(share * (float)(end - 1))),
			     end, colour);
	}
}

#define FRAME_LINE 2

static void draw_frame(const struct surface *surface, struct picture *picture)
{
	int width = (int)surface->width, height = (int)surface->height;

	for (int x = 0; x < width; x++) {
		fill(picture, x, 0, x < FRAME_LINE || x >= width - FRAME_LINE ? height : FRAME_LINE,
		     COLOUR_RED);
		fill(picture, x, height - FRAME_LINE, height, COLOUR_RED);
	}
}

const struct surface_kind pixel_kind = {
	.step = 40 * MILLISECOND,
	.has_rows = true,
	.glyph_width = GLYPH_MAX_WIDTH,
	.letter_gap = 1,
	.has_alphabet = true,
	.pad = FIGURE_SPACE,
	.blank_digit = FIGURE_SPACE,
	.missing_bar = "--",
	.bar_steps = 1,
	.bar_masks = {UINT64_MAX},
	.frame_width = FRAME_LINE + 1,
	.frame_height = FRAME_LINE + 1,
	.layout = layout,
	.layout_moving = layout_moving,
	.layout_one = layout_one,
	.draw_gauge = draw_gauge,
	.draw_graph = draw_graph,
	.draw_frame = draw_frame,
	.parse_mask = surface_parse_leds,
	.format_mask = surface_format_leds,
};
