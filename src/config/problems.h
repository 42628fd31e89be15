/* Collects what is wrong with a config, to show all of it at once. Start from `{0}`. */
#pragma once

#include <stdbool.h>

#include "util/buffer.h"

struct place {
	const char *file;
	unsigned line;
};

/*
 * Each buffer holds lines of clean text in the form `FILE:LINE: cause`. Those of a file stand
 * together, in the order of their lines.
 */
struct problems {
	struct buffer errors, warnings;
	unsigned error_count, warning_count;
};

/* A place without a file is left out, for a cause that already starts with one. */
PRINTF(3, 4) void problem(struct problems *problems, struct place place, const char *format, ...);
PRINTF(3, 4)
void problem_warning(struct problems *problems, struct place place, const char *format, ...);

/* Whether an error in that file is listed. */
bool problems_concern(const struct problems *problems, const char *file);

/* Whether further errors would not be listed, so that there is no use in reading on. */
bool problems_are_full(const struct problems *problems);
void problems_finish(struct problems *problems);
