/* A growing string. Start from `{0}`; whoever holds it calls buffer_finish or buffer_take. */
#pragma once

#include <stdarg.h>
#include <stddef.h>

#include "util/macros.h"

struct buffer {
	char *data; /* NULL until something is added, then always terminated */
	size_t length;
	size_t capacity;
};

void buffer_add(struct buffer *buffer, const void *bytes, size_t length);
void buffer_add_text(struct buffer *buffer, const char *text);
PRINTF(2, 3) void buffer_printf(struct buffer *buffer, const char *format, ...);
PRINTF(2, 0) void buffer_vprintf(struct buffer *buffer, const char *format, va_list arguments);

/* Adds text in double quotes, escaped so that parse_word gives it back. */
void buffer_add_quoted(struct buffer *buffer, const char *text);

/* Removes the first `length` bytes. */
void buffer_drop(struct buffer *buffer, size_t length);

/* Never NULL. */
const char *buffer_text(const struct buffer *buffer);

/* Hands the string to the caller, who frees it, and leaves the buffer empty. */
char *buffer_take(struct buffer *buffer);
void buffer_finish(struct buffer *buffer);
