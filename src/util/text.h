/* Makes text from outside safe to keep, show, log and send on one line. Pure. */
#pragma once

#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include "util/buffer.h"
#include "util/error.h"

#define MAX_TEXT_LENGTH 1000

/*
 * Returns valid UTF-8 without control characters, which the caller frees. Terminal escape sequences
 * and byte-order marks go, tabs and line breaks become spaces, and a bad byte becomes U+FFFD.
 */
char *text_clean(const char *raw);

/* The same for a message whose arguments may hold anything. */
PRINTF(1, 0) char *text_vformat(const char *format, va_list arguments);

/*
 * The same for a program's output. What follows a carriage return or backspaces replaces what they
 * went back over, as in a progress bar or in the overstruck letters of a manual page.
 */
char *text_as_printed(const char *raw);

/* Steps over one character of clean text, as a reader would count it: a grapheme cluster. */
const char *text_next_character(const char *text);
size_t text_length(const char *text);

void text_add_upper(struct buffer *buffer, const char *text);

/* Checks that clean text has at most MAX_TEXT_LENGTH characters. */
bool text_check_length(const char *text, struct error *error);

#define CHARACTER_SIZE 5

/* One printable character, as itself or as U+20AC. An accent is composed with its letter. */
bool text_parse_character(const char *text, uint32_t *code, struct error *error);
void text_encode(uint32_t code, char character[CHARACTER_SIZE]);
