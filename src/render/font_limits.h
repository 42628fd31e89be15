/* The limits of font files, whatever their format. */
#pragma once

#include "panel/picture.h"

#define FONT_FILE_LIMIT ((size_t)24 * 1024 * 1024) /* a Chinese outline font has 20 MiB */
#define FONT_MAX_GLYPHS 65536                      /* of a bitmap font */
#define FONT_MAX_CODE 0x10FFFF

static inline bool font_check_rows(int rows, struct error *error)
{
	return rows <= MASK_BITS ||
	       fail(error, "the font is %d rows high, and the limit is %d", rows, MASK_BITS);
}

static inline bool font_check_glyphs(size_t count, struct error *error)
{
	return count <= FONT_MAX_GLYPHS ||
	       fail(error, "the font has more than %d glyphs", FONT_MAX_GLYPHS);
}
