/* Builds a request from what users typed, so that the daemon splits it as they meant. Pure. */
#pragma once

#include "util/buffer.h"

/* Adds one word, in quotes if it needs them. */
void request_add_word(struct buffer *request, const char *word);

/* Adds key=value as one word. */
void request_add_option(struct buffer *request, const char *key, const char *value);

/* The bytes as a terminal would show them, without NUL or other controls. The caller frees it. */
char *request_clean_text(const char *bytes, size_t length);

/* Adds a blank and the text that ends a request, cleaned in that way. */
void request_add_text(struct buffer *request, const char *bytes, size_t length);
