#include "clients/ctl/screen.h"

#include <uchar.h>
#include <utf8proc.h>

#include "panel/character.h"
#include "util/macros.h"

#define BRAILLE 0x2800

static unsigned pixel(const struct picture *lit, int x, int y)
{
	return picture_get(lit, x, y, COLOUR_ANY) & 1;
}

static uint32_t half_blocks(const struct picture *lit, int x, int y)
{
	return U" ▀▄█"[pixel(lit, x, 2 * y) | pixel(lit, x, 2 * y + 1) << 1];
}

static uint32_t braille(const struct picture *lit, int x, int y)
{
	static const uint8_t bits[2][4] = {{0, 1, 2, 6}, {3, 4, 5, 7}};
	uint32_t dots = 0;

	for (int across = 0; across < 2; across++)
		for (int down = 0; down < 4; down++)
			dots |= pixel(lit, 2 * x + across, 4 * y + down) << bits[across][down];
	return dots ? BRAILLE + dots : ' ';
}

struct canvas screen_draw_pixels(const struct cell_style *style, const struct picture *lit,
                                 int width)
{
	int across = (int)lit->width > width ? 2 : 1;
	struct canvas canvas = canvas_create(MIN(DIV_ROUND_UP((int)lit->width, across), width),
	                                     DIV_ROUND_UP(style->rows, 2 * across));

	for (int y = 0; y < canvas.height; y++)
		for (int x = 0; x < canvas.width; x++)
			canvas_put(&canvas, x, y,
			           across == 1 ? half_blocks(lit, x, y) : braille(lit, x, y),
			           style->inks[LIGHT_RED]);
	return canvas;
}

/* How many columns from the left are full, if the character is a piece of a bar. Else 0. */
static int bar_columns(struct character character)
{
	int count = __builtin_popcountll(character.dots);

	return count % CHARACTER_ROWS == 0 && !(character.dots & (character.dots + 1))
	               ? count / CHARACTER_ROWS
	               : 0;
}

static uint32_t glyph_for(const struct cell_style *style, struct character character)
{
	if (!style->terminal->has_unicode)
		return character.code <= '~' ? character.code : (uint32_t)character.stand_in;
	if (bar_columns(character))
		return U" ▎▍▋▊█"[bar_columns(character)];
	return character.code != CHARACTER_DRAWN && utf8proc_charwidth((int)character.code) == 1
	               ? character.code
	               : (uint32_t)character.stand_in;
}

struct canvas screen_draw_characters(const struct cell_style *style, const struct picture *lit)
{
	struct canvas canvas = canvas_create((int)lit->width, style->rows);

	for (int y = 0; y < canvas.height; y++)
		for (int x = 0; x < canvas.width; x++)
			canvas_put(&canvas, x, y, glyph_for(style, character_at(lit, x, y)),
			           style->inks[LIGHT_RED]);
	return canvas;
}
