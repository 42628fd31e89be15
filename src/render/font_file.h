/* Fonts of pixels from files: BDF, PCF, OTB and outlines, also gzipped. For the main thread. */
#pragma once

#include "render/font.h"
#include "render/font_limits.h"

#define FONT_MIN_SIZE 4
#define FONT_MAX_SIZE 32

struct font_choice {
	unsigned size;  /* in pixels, or 0 for a font that has only one */
	bool is_screen; /* which decides the built-in font that has what this one lacks */
};

/* The caller owns the font. On failure NULL, and the error starts with the path. */
struct font *font_file_load(const char *path, struct font_choice choice, struct error *error);

/* The same for bytes that are in memory; `name` is for the error. */
struct font *font_file_parse(const char *name, const void *bytes, size_t size,
                             struct font_choice choice, struct error *error);
