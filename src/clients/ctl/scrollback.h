/* The last lines of a pipe, for a screen that shows several. Pure. Start from `{.room = LINES}`. */
#pragma once

#include <stdbool.h>

#include "util/buffer.h"

struct scrollback {
	size_t room;
	struct buffer *lines; /* as parts of a template, from the oldest */
	size_t count;
};

/* Adds a line, or replaces the last. */
void scrollback_add(struct scrollback *scrollback, const char *text, size_t length, bool replaces);

/* Empties it, and leaves it ready for use. */
void scrollback_clear(struct scrollback *scrollback);

/* Makes the request that shows it. */
void scrollback_request(const struct scrollback *scrollback, const char *target,
                        struct buffer *request);
