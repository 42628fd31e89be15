/*
 * The glyphs of a font as two arrays without pointers. Those of the built-in fonts of pixels are
 * written by scripts/compile_fonts.py, and stay in read-only data.
 */
#pragma once

#include "render/font.h"

struct font_entry {
	uint32_t code : 24;
	uint32_t width : 7;
	uint32_t touches_next : 1;
	uint32_t offset; /* of its first mask */
};

struct font_table {
	unsigned rows;
	size_t count;
	const struct font_entry *entries; /* in the order of their codes */
	const uint32_t *masks;
};

extern const struct font_table matrix_table, characters_table, screen_8_table, screen_12_table,
	screen_24_table, screen_32_table;

/* A font that cannot be changed. The table and the base must outlive it. */
struct font *font_from_table(const struct font_table *table, const struct font *base);
