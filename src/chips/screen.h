/*
 * OLEDs and character LCDs. Their chips have a fixed layout of memory, so they have no table of
 * LEDs: an encoder in panel/ fills their frames, whose words are taken as one run of bytes.
 */
#pragma once

#include "chips/frame.h"

enum screen_kind {
	NO_SCREEN,
	SCREEN_OLED,
	SCREEN_LCD,
};

enum lcd_rom {
	ROM_A00,
	ROM_A02,
};

enum backpack {
	BACKPACK_YWROBOT,
	BACKPACK_LCM1602,
	BACKPACK_MJKDZ,
	BACKPACK_ELECTROFUN,
	BACKPACK_ADAFRUIT,
};

/* The glass, and how it is joined to its chip. */
struct screen {
	unsigned columns, rows; /* of pixels, or of characters */

	/* Of an OLED. */
	unsigned column_offset; /* of the glass in the chip's memory, when it is upright */
	bool has_alternating_rows;
	bool is_rotated;

	/* Of an LCD. */
	enum lcd_rom rom;
	enum backpack backpack;
	const uint64_t *ascii_dots; /* by letter, to say what a stand-in looks like; never freed */
};

/* An OLED's frame is its pages from the top. A byte is a column of a page, with bit 0 on top. */
#define OLED_PAGE_ROWS 8
#define OLED_MAX_COLUMNS 128
#define OLED_MAX_ROWS 64

#define LCD_MAX_CELLS 80
#define LCD_GLYPHS 8
#define LCD_GLYPH_ROWS 8

/* The codes of the glyphs follow this one. The chip has them at 0 too, but here that is a blank. */
#define LCD_FIRST_GLYPH 8

/* An LCD's frame begins with this. */
struct lcd_memory {
	uint8_t codes[LCD_MAX_CELLS];               /* line by line */
	uint8_t glyphs[LCD_GLYPHS][LCD_GLYPH_ROWS]; /* bit 4 is on the left; all 0 if unused */
};

static inline bool lcd_code_is_glyph(uint8_t code)
{
	return code >= LCD_FIRST_GLYPH && code < LCD_FIRST_GLYPH + LCD_GLYPHS;
}

static inline uint8_t *frame_bytes(const struct frame *frame)
{
	return (uint8_t *)frame->words;
}
