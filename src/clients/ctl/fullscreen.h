/* Takes over the whole terminal, and redraws it without flicker. */
#pragma once

#include <stdbool.h>
#include <termios.h>

#include "util/buffer.h"

/* Start from `{0}`. */
struct fullscreen {
	bool has_keyboard; /* standard input is a terminal, and gives each key at once */
	bool has_cursor;
	struct termios saved;
	struct buffer shown;
};

void fullscreen_enter(struct fullscreen *screen, bool has_cursor);

/* Puts the terminal back as fullscreen_enter found it. */
void fullscreen_leave(struct fullscreen *screen);

/* Writes the lines that differ from those shown. The cursor ends after the last one. */
void fullscreen_update(struct fullscreen *screen, const char *lines, int width);

/* Makes the next update write everything, as is needed after a resize. */
void fullscreen_forget(struct fullscreen *screen);
