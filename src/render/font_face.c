#include "render/font_face.h"

#include <stdlib.h>

#include "render/font_limits.h"

/* FreeType measures in 64ths of a pixel. */
static int to_pixels(FT_Pos length)
{
	return (int)(CLAMP(length, -(1L << 24), 1L << 24) + 32) >> 6;
}

static bool select_strike(FT_Face face, unsigned pixels, struct error *error)
{
	for (int i = 0; i < face->num_fixed_sizes; i++)
		if (pixels ? to_pixels(face->available_sizes[i].y_ppem) == (int)pixels
		           : face->num_fixed_sizes == 1)
			return !freetype.Select_Size(face, i) ||
			       fail(error, "its bitmaps of that size are damaged");
	if (face->num_fixed_sizes == 0)
		return fail(error, "it has neither outlines nor bitmaps");
	error_set(error, "font_size must be a size that this font has:");
	for (int i = 0; i < face->num_fixed_sizes; i++)
		error_append(error, "%s %d", i ? "," : "",
		             to_pixels(face->available_sizes[i].y_ppem));
	return false;
}

static bool scale(FT_Face face, unsigned pixels, struct error *error)
{
	if (!pixels)
		return fail(error,
		            "an outline font needs a size in pixels, such as font_size = 12");

	FT_Error code = freetype.Set_Pixel_Sizes(face, 0, pixels);

	return !code || fail(error, "it cannot be drawn at that size: %s", freetype_explain(code));
}

static bool measure(struct face *face, struct error *error)
{
	const FT_Size_Metrics *metrics = &face->face->size->metrics;
	int ascent = to_pixels(metrics->ascender), rows = ascent - to_pixels(metrics->descender);

	if (rows <= 0)
		return fail(error, "the font has no height");
	if (!FT_IS_SCALABLE(face->face) && !font_check_rows(rows, error))
		return false;

	/* The line of an outline font has room to spare above and below. */
	face->rows = MIN(rows, MASK_BITS);
	face->ascent = ascent * (int)face->rows / rows;
	return true;
}

bool face_init(struct face *face, void *bytes, size_t size, unsigned pixels, struct error *error)
{
	*face = (struct face){.bytes = bytes};

	FT_Error code = freetype_new_library(&face->library);

	if (!code)
		code = freetype.New_Memory_Face(face->library, bytes, (FT_Long)size, 0,
		                                &face->face);
	if (FT_ERROR_BASE(code) == FT_Err_Out_Of_Memory)
		return fail(error, "the font is damaged, or unpacks to more than %zu MiB",
		            FONT_FILE_LIMIT >> 20);
	if (code)
		return fail(error,
		            "this is not a BDF, PCF, OTB, TrueType or OpenType font, or it is "
		            "damaged (%s)",
		            freetype_explain(code));
	return (FT_IS_SCALABLE(face->face) ? scale : select_strike)(face->face, pixels, error) &&
	       measure(face, error);
}

void face_finish(struct face *face)
{
	/* This closes the library's face too. */
	if (face->library)
		freetype.Done_Library(face->library);
	free(face->bytes);
	*face = (struct face){0};
}

/* A font's own bitmaps keep their greys, even when FreeType is asked for black and white. */
static unsigned bits_a_pixel(const FT_Bitmap *bitmap)
{
	switch (bitmap->pixel_mode) {
	case FT_PIXEL_MODE_MONO:
		return 1;
	case FT_PIXEL_MODE_GRAY2:
		return 2;
	case FT_PIXEL_MODE_GRAY4:
		return 4;
	default:
		return 8; /* also colour, without FT_LOAD_COLOR */
	}
}

/* A pixel is lit if its highest bit is set. */
static uint32_t column_of(const struct face *face, unsigned x)
{
	const FT_Bitmap *bitmap = &face->face->glyph->bitmap;
	int64_t top = (int64_t)face->ascent - face->face->glyph->bitmap_top;
	int64_t end = MIN(bitmap->rows, face->rows - top);
	unsigned bit = x * bits_a_pixel(bitmap);
	uint32_t mask = 0;

	for (int64_t y = MAX(-top, 0); y < end; y++) {
		/* With a negative pitch, the bottom row comes first. */
		size_t row = bitmap->pitch < 0 ? bitmap->rows - 1 - y : y;

		if (bitmap->buffer[row * abs(bitmap->pitch) + bit / 8] & 0x80 >> bit % 8)
			mask |= BIT(top + y);
	}
	return mask;
}

size_t face_draw(const struct face *face, FT_UInt index, struct face_glyph *glyph)
{
	FT_GlyphSlot slot = face->face->glyph;

	*glyph = (struct face_glyph){0};
	if (freetype.Load_Glyph(face->face, index, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO))
		return 0;

	/* Ink that reaches back over the glyph before moves right. */
	unsigned left = CLAMP(slot->bitmap_left, 0, INT16_MAX);
	unsigned columns = slot->bitmap.buffer && slot->bitmap.rows ? slot->bitmap.width : 0;
	int advance = to_pixels(slot->advance.x);

	while (columns > 0 && !column_of(face, columns - 1))
		columns--;

	unsigned ink = columns ? left + columns : 0;

	for (unsigned x = 0; x < columns; x++)
		glyph->masks[(left + x) * GLYPH_MAX_WIDTH / MAX(ink, GLYPH_MAX_WIDTH)] |=
			column_of(face, x);
	if (advance > 0 || ink > 0) {
		/* The advance includes the gap to the next glyph; a strip adds one column of it. */
		glyph->width = MIN(MAX(MAX(advance - 1, 1), (int)ink), GLYPH_MAX_WIDTH);
		glyph->touches_next = advance <= MAX((int)ink, 1);
	}
	return (size_t)slot->bitmap.rows * abs(slot->bitmap.pitch);
}
