/* The surface of a character LCD: lines of cells, each of which is a letter of 5 x 8 dots. */
#include <ctype.h>

#include "panel/character.h"
#include "render/numbers.h"
#include "render/surface.h"
#include "util/alloc.h"
#include "util/text.h"

/* Every LCD has these, so spelling with them gives the stand-in for any other letter. */
static const struct font *ascii_font(void)
{
	static struct font *font;
	struct found_glyph found;

	if (font)
		return font;
	font = font_create(NULL, font_rows(font_for_characters()));
	for (uint32_t code = ' '; code <= '~'; code++)
		if (font_find(font_for_characters(), code, &found))
			font_set(font, code, found.glyph.masks, found.glyph.width);
	return font;
}

static uint64_t dots_of(const struct glyph *glyph)
{
	unsigned width = MIN(glyph->width, CHARACTER_COLUMNS),
		 left = (CHARACTER_COLUMNS - width) / 2;
	uint64_t dots = 0;

	for (unsigned x = 0; x < width; x++)
		dots |= (uint64_t)(glyph->masks[x] & UINT8_MAX) << (left + x) * CHARACTER_ROWS;
	return dots;
}

/* The one ASCII character that can take its place. */
static uint32_t stand_in_for(uint32_t code)
{
	struct spelling spelling;
	char text[CHARACTER_SIZE];

	text_encode(code, text);
	spelling_init(&spelling, text, 1, ascii_font());

	uint32_t first = spelling.count ? spelling.letters[0].found.glyph.code : '?';

	/* The s of ss will do for ß, but the < of <> would turn ≠ into something else. */
	if (spelling.count > 1 && !isalpha((int)first) &&
	    spelling.letters[1].found.glyph.code != first)
		first = '?';
	spelling_finish(&spelling);
	return first;
}

static uint64_t cell_of(const struct letter *letter, const struct font *uploaded)
{
	const struct glyph *glyph = &letter->found.glyph;
	struct found_glyph plain;

	font_find(ascii_font(), stand_in_for(glyph->code), &plain);

	struct character character = {dots_of(glyph), glyph->code, (char)plain.glyph.code};

	/* A letter that looks just like its stand-in, as the Cyrillic A does, needs no glyph. */
	if (letter->found.font == uploaded)
		character.code = CHARACTER_DRAWN;
	else if (glyph->width > CHARACTER_COLUMNS || character.dots == dots_of(&plain.glyph))
		character = (struct character){dots_of(&plain.glyph), plain.glyph.code,
		                               character.stand_in};
	return character_pack(character);
}

static void place(struct strip *strip, const char *text, const struct font *font, size_t room,
                  enum align align)
{
	struct spelling spelling;

	spelling_init(&spelling, text, SIZE_MAX, font);
	numbers_mark(&spelling);

	size_t at = align_start(room, spelling.count, align);
	size_t length = room ? MAX(spelling_visible(&spelling), room) : spelling.count;

	*strip = (struct strip){xcalloc(length, sizeof(*strip->cells)), length,
	                        spelling.is_right_to_left};
	for (size_t i = 0; i < spelling.count && at < length; i++) {
		const struct letter *letter = &spelling.letters[i];
		uint64_t cell = cell_of(letter, font);

		strip->cells[at++] =
			(struct strip_cell){cell, letter->blinks ? cell : 0, .starts_glyph = true,
		                            .continues_number = letter->number == NUMBER_GOES_ON};
	}
	spelling_finish(&spelling);
}

static void layout(struct strip *strip, const char *text, const struct surface *surface,
                   const struct font *font, enum align align)
{
	place(strip, text, font, surface->width, align);
}

static void layout_moving(struct strip *strip, const char *text,
                          const struct surface *surface UNUSED, const struct font *font)
{
	place(strip, text, font, 0, ALIGN_LEFT);
}

static void layout_one(struct strip *strip, const char *text, const struct surface *surface UNUSED,
                       const struct font *font)
{
	char *first = xstrndup(text, text_next_character(text) - text);

	place(strip, first, font, 0, ALIGN_LEFT);
	free(first);
}

static unsigned glyph_of(uint32_t *masks, const struct strip *strip)
{
	for (unsigned x = 0; x < CHARACTER_COLUMNS; x++)
		masks[x] =
			strip->length ? strip->cells[0].mask >> x * CHARACTER_ROWS & UINT8_MAX : 0;
	return CHARACTER_COLUMNS;
}

#define BAR_COLUMN(x)                                                                              \
	(CHARACTER_PACKED(CHARACTER_DRAWN, '#') | (uint64_t)UINT8_MAX << (x)*CHARACTER_ROWS)

/* A block at each end of every line. */
static void draw_frame(const struct surface *surface, struct picture *picture)
{
	uint64_t block = CHARACTER_PACKED(CHARACTER_DRAWN, '#') | CHARACTER_ALL_DOTS;

	for (int y = 0; y < (int)surface->height; y += CHARACTER_BITS) {
		picture_set_wide(picture, 0, y, block, COLOUR_RED);
		picture_set_wide(picture, (int)surface->width - 1, y, block, COLOUR_RED);
	}
}

static void format_line(const struct surface *surface, const struct picture *picture, unsigned line,
                        struct buffer *text)
{
	for (unsigned x = 0; x < surface->width; x++) {
		struct character character = character_at(picture, x, line);
		char encoded[CHARACTER_SIZE];

		text_encode(character.code == CHARACTER_DRAWN ? (uint32_t)character.stand_in
		                                              : character.code,
		            encoded);
		buffer_add_text(text, encoded);
	}
}

const struct surface_kind character_kind = {
	.step = 300 * MILLISECOND,
	.row_bits = CHARACTER_BITS,
	.glyph_width = CHARACTER_COLUMNS,
	.has_alphabet = true,
	.pad = " ",
	.blank_digit = "_",
	.missing_bar = "--",
	.bar_steps = CHARACTER_COLUMNS,
	.bar_masks = {BAR_COLUMN(0), BAR_COLUMN(1), BAR_COLUMN(2), BAR_COLUMN(3), BAR_COLUMN(4)},
	.frame_width = 1,
	.layout = layout,
	.layout_moving = layout_moving,
	.layout_one = layout_one,
	.glyph_of = glyph_of,
	.draw_frame = draw_frame,
	.parse_mask = surface_parse_leds,
	.format_mask = surface_format_leds,
	.format_line = format_line,
};
