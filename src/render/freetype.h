/*
 * The functions of FreeType. The library is loaded for the first font file, since it and those that
 * it needs would cost every other daemon some 80 KiB of private memory. For the main thread.
 */
#pragma once

#include <ft2build.h>
#include <stdint.h>
#include FT_FREETYPE_H
#include FT_BDF_H
#include FT_GZIP_H
#include FT_MODULE_H

#include "util/error.h"

/* clang-format off */
#define FREETYPE_FUNCTIONS(X) \
	X(New_Library) X(Add_Default_Modules) X(Set_Default_Properties) X(Done_Library) \
	X(New_Memory_Face) X(Select_Size) X(Set_Pixel_Sizes) X(Set_Charmap) X(Get_BDF_Charset_ID) \
	X(Get_First_Char) X(Get_Next_Char) X(Get_Char_Index) X(Load_Glyph) X(Gzip_Uncompress)
/* clang-format on */

/* After freetype_load, freetype.Load_Glyph is FT_Load_Glyph, and so on. */
extern struct freetype {
/* NOLINTNEXTLINE(bugprone-macro-parentheses) */
#define DECLARE(name) __typeof__(FT_##name) *name;
	FREETYPE_FUNCTIONS(DECLARE)
#undef DECLARE
} freetype;

bool freetype_load(struct error *error);
const char *freetype_explain(FT_Error code);

/* As FT_Init_FreeType, but nothing unpacks to more than a font file may have. End with
 * Done_Library. */
FT_Error freetype_new_library(FT_Library *library);

/* The content of a gzip file and a zero byte, which the caller frees. Sets the content's size. */
void *freetype_gunzip(const uint8_t *bytes, size_t *size, struct error *error);
