/*
 * Rewrites a BDF file in the strict form that FreeType needs. Fonts that were made by hand lack
 * headers, miscount their glyphs, or are saved as UTF-16. FreeType refuses those, yet reads a
 * damaged bitmap as blank, and never names a line.
 */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "util/error.h"

/* Whether the file is a BDF font. */
bool bdf_detect(const uint8_t *bytes, size_t size);

/*
 * Overwrites the bytes, and one more after them, so that a large file needs no copy. The caller
 * frees the text. On failure NULL, and `line` is where the fault is.
 */
char *bdf_tidy(uint8_t *bytes, size_t size, unsigned *line, struct error *error);
