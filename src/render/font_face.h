/* A font that FreeType has opened, at one size, and its glyphs as masks. For the main thread. */
#pragma once

#include "render/font.h"
#include "render/freetype.h"

struct face {
	FT_Library library;
	FT_Face face;
	void *bytes; /* of the file, which FreeType goes on reading */
	int ascent;  /* rows above the baseline */
	unsigned rows;
};

struct face_glyph {
	unsigned width; /* 0 if it takes no room, or cannot be drawn */
	bool touches_next;
	uint32_t masks[GLYPH_MAX_WIDTH];
};

/*
 * Takes the bytes over. `pixels` is the size, or 0 for a font that has only one. The face must be
 * finished whether or not this succeeds.
 */
bool face_init(struct face *face, void *bytes, size_t size, unsigned pixels, struct error *error);
void face_finish(struct face *face);

/*
 * Ink above or below the face's rows is cut off. A glyph that is too wide is squeezed. Returns the
 * bytes of FreeType's bitmap, as a measure of the work.
 */
size_t face_draw(const struct face *face, FT_UInt index, struct face_glyph *glyph);
