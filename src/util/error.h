/* Why something failed, in words for the user. It lives on the caller's stack; nothing to free. */
#pragma once

#include <stdbool.h>

#include "util/macros.h"

struct error {
	char text[500];
};

PRINTF(2, 3) void error_set(struct error *error, const char *format, ...);

/* Adds to the end of the text, as far as there is room. */
PRINTF(2, 3) void error_append(struct error *error, const char *format, ...);

/* For `return fail(error, ...)` in a function that returns false when it fails. */
#define fail(...) (error_set(__VA_ARGS__), false)
