/*
 * Rewrites a BDF file in the strict form that FreeType needs. Fonts that were made by hand lack
 * headers, miscount their glyphs, or are saved as UTF-16. FreeType refuses those, yet reads a
 * damaged bitmap as blank, and never names a line. Pure.
 */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "util/error.h"

bool bdf_is_one(const uint8_t *bytes, size_t size);

/* The caller frees the text. On failure NULL, and `line` is where the fault is. */
char *bdf_tidy(const uint8_t *bytes, size_t size, unsigned *line, struct error *error);
