/* Makes text from outside safe to keep, show, log and send on one line. Pure. */
#pragma once

#include <stddef.h>

/*
 * Returns valid UTF-8 without control characters, which the caller frees. Terminal escape sequences
 * and byte-order marks go, tabs and line breaks become spaces, and a bad byte becomes U+FFFD.
 */
char *text_clean(const char *raw);

/* The number of characters that a reader would count (grapheme clusters) in clean text. */
size_t text_length(const char *text);
