/* Collects what is wrong with a config, so that the user sees all of it at once. Start from `{0}`.
 */
#pragma once

#include "util/buffer.h"

struct place {
	const char *file;
	unsigned line;
};

/* Each buffer holds lines of clean text in the form `FILE:LINE: cause`. */
struct problems {
	struct buffer errors, warnings;
	unsigned error_count;
};

/* A place without a file is left out, for a cause that already starts with one. */
PRINTF(3, 4) void problem(struct problems *problems, struct place place, const char *format, ...);
PRINTF(3, 4)
void problem_warning(struct problems *problems, struct place place, const char *format, ...);
void problems_finish(struct problems *problems);
