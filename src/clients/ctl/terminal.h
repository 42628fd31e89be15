/* What standard output can show, and a full screen on it that is redrawn without flicker. */
#pragma once

#include <termios.h>

#include "clients/ctl/arguments.h"
#include "clients/ctl/canvas.h"

/* Whether standard output is a terminal that obeys control sequences. */
bool terminal_is_capable(void);
struct style terminal_style(enum colour_choice colour);
int terminal_height(void);

/* Start from `{0}`. */
struct screen {
	bool has_keyboard; /* standard input is a terminal, and gives each key at once */
	bool has_cursor;
	struct termios saved;
	struct buffer shown;
};

void screen_enter(struct screen *screen, bool has_cursor);

/* Puts the terminal back as screen_enter found it. */
void screen_leave(struct screen *screen);

/* Writes the lines that differ from those shown. The cursor ends after the last one. */
void screen_update(struct screen *screen, const char *lines, int width);

/* Makes the next update write everything, as is needed after a resize. */
void screen_forget(struct screen *screen);
