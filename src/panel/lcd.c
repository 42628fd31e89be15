/*
 * Characters to the codes and the eight glyphs of an HD44780. What the ROM lacks gets a glyph, and
 * when those run out, its stand-in.
 */
#include <stdlib.h>

#include "panel/character.h"
#include "panel/encoder.h"
#include "panel/lcd_rom.h"

#define END_OF_LATIN 0x250

/* The codes do not say what a letter of the ROM looks like, so the characters go with them. */
struct lcd_frame {
	struct lcd_memory memory;
	uint8_t shown[LCD_MAX_CELLS][sizeof(uint64_t)];
};

/* A shape that the ROM lacks. */
struct shape {
	uint64_t dots;
	unsigned need;
	uint8_t code; /* of its glyph, or 0 */
};

struct shapes {
	struct shape all[LCD_MAX_CELLS];
	size_t count;
};

static size_t frame_size(const struct screen *screen UNUSED)
{
	return sizeof(struct lcd_frame);
}

static struct character character_of(const struct screen *screen, const struct picture *picture,
                                     unsigned cell)
{
	return character_at(picture, cell % screen->columns, cell / screen->columns);
}

static uint8_t rom_code(const struct screen *screen, struct character character)
{
	return lcd_rom_find(screen->rom,
	                    character.dots == CHARACTER_ALL_DOTS ? FULL_BLOCK : character.code);
}

static struct shape *find_shape(struct shapes *shapes, uint64_t dots)
{
	FOR_EACH(shape, shapes->all, shapes->count)
		if (shape->dots == dots)
			return shape;
	shapes->all[shapes->count] = (struct shape){.dots = dots};
	return &shapes->all[shapes->count++];
}

/* A Latin letter can be read without its accent, so it gives way to any other shape. */
static unsigned need_of(struct character character)
{
	bool has_accent = character.code >= u'À' && character.code < END_OF_LATIN;

	return has_accent ? 1 : LCD_MAX_CELLS;
}

/* Ties do not go by place, so that a text keeps its glyphs while it scrolls. */
static int by_need(const void *a, const void *b)
{
	const struct shape *first = a, *second = b;

	if (first->need != second->need)
		return first->need > second->need ? -1 : 1;
	return (first->dots > second->dots) - (first->dots < second->dots);
}

static void draw_glyph(uint8_t *rows, uint64_t dots)
{
	for (unsigned x = 0; x < CHARACTER_COLUMNS; x++)
		for (unsigned y = 0; y < CHARACTER_ROWS; y++, dots >>= 1)
			rows[y] = rows[y] << 1 | (dots & 1);
}

/* A shape asks for a glyph by its own dots, so it mostly keeps it from one frame to the next. */
static void allot_glyphs(struct shapes *shapes, struct lcd_memory *memory)
{
	unsigned taken = 0;

	qsort(shapes->all, shapes->count, sizeof(*shapes->all), by_need);
	FOR_EACH(shape, shapes->all, MIN(shapes->count, LCD_GLYPHS)) {
		unsigned glyph = shape->dots % 251 % LCD_GLYPHS;

		while (taken & BIT(glyph))
			glyph = (glyph + 1) % LCD_GLYPHS;
		taken |= BIT(glyph);
		shape->code = LCD_FIRST_GLYPH + glyph;
		draw_glyph(memory->glyphs[glyph], shape->dots);
	}
}

/* Returns the code for the stand-in, which the character then is. A00 lacks two of ASCII. */
static uint8_t fall_back(const struct screen *screen, struct character *character)
{
	if (!lcd_rom_find(screen->rom, character->stand_in))
		character->stand_in = character->stand_in == '~' ? '-' : '/';
	character->code = (uint8_t)character->stand_in;
	character->dots = screen->ascii_dots[character->code];
	return character->code;
}

static void encode(const struct screen *screen, const struct picture *picture, uint8_t *bytes)
{
	struct lcd_frame *frame = (struct lcd_frame *)bytes;
	unsigned count = screen->columns * screen->rows;
	struct character characters[LCD_MAX_CELLS];
	uint8_t *codes = frame->memory.codes;
	struct shapes shapes = {0};

	for (unsigned cell = 0; cell < count; cell++) {
		struct character character = characters[cell] = character_of(screen, picture, cell);

		if (character.dots && !(codes[cell] = rom_code(screen, character)))
			find_shape(&shapes, character.dots)->need += need_of(character);
	}
	allot_glyphs(&shapes, &frame->memory);
	for (unsigned cell = 0; cell < count; cell++) {
		struct character *character = &characters[cell];

		if (character->dots && !codes[cell])
			codes[cell] = find_shape(&shapes, character->dots)->code;
		if (character->dots && !codes[cell])
			codes[cell] = fall_back(screen, character);

		uint64_t packed = character_pack(*character);

		memcpy(frame->shown[cell], &packed, sizeof(packed));
	}
}

static void decode(const struct screen *screen, const uint8_t *bytes, struct picture *picture)
{
	const struct lcd_frame *frame = (const struct lcd_frame *)bytes;

	for (unsigned cell = 0; cell < screen->columns * screen->rows; cell++) {
		uint64_t packed;

		memcpy(&packed, frame->shown[cell], sizeof(packed));
		picture_set_wide(picture, (int)(cell % screen->columns),
		                 (int)(cell / screen->columns) * CHARACTER_BITS, packed,
		                 COLOUR_RED);
	}
}

const struct encoder lcd_encoder = {frame_size, encode, decode};
