/* The line that the user is typing, fed with the bytes from a terminal. Pure. Start from `{0}`. */
#pragma once

#include <stdbool.h>

#include "util/buffer.h"

struct prompt {
	struct buffer line; /* the holder finishes it, and empties it after PROMPT_ENTERED */
	enum {
		IN_TEXT,
		AFTER_ESCAPE,
		IN_SEQUENCE
	} state;
};

enum prompt_event {
	PROMPT_EDITING,
	PROMPT_ENTERED,
	PROMPT_CLOSED
};

/* Knows Enter, Backspace, Ctrl-U, Ctrl-W and Ctrl-D, and skips other keys such as the arrows. */
enum prompt_event prompt_feed(struct prompt *prompt, char byte);

/* In place of prompt_feed: the name of the display's key that the byte completes, or NULL. */
const char *prompt_feed_key(struct prompt *prompt, char byte);

/* Adds the prompt, with as much of the end of the line as leaves a column for the cursor. */
void prompt_print(const struct prompt *prompt, int width, struct buffer *out);
