/* Reads fonts in the Glyph Bitmap Distribution Format. Pure; font_load_bdf is this on a file. */
#pragma once

#include <stddef.h>

#include "render/font.h"

#define BDF_LIMIT ((size_t)16 * 1024 * 1024) /* GNU Unifont has 10 MiB */

/* The caller owns the font. On failure NULL, and the error starts with `name` and the line. */
struct font *bdf_parse(const char *name, const void *bytes, size_t size, struct error *error);
