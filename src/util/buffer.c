#include "util/buffer.h"

#include <stdio.h>
#include <string.h>

#include "util/alloc.h"

/* Doubling a large buffer, such as a font's, would claim more memory than it saves time. */
#define MAX_GROWTH ((size_t)4 << 20)

static char *reserve(struct buffer *buffer, size_t extra)
{
	size_t needed = buffer->length + extra + 1;

	if (!buffer->data || needed > buffer->capacity) {
		size_t growth = CLAMP(buffer->capacity, 64, MAX_GROWTH);

		buffer->capacity = MAX(needed, buffer->capacity + growth);
		buffer->data = xreallocarray(buffer->data, buffer->capacity, 1);
	}
	return buffer->data + buffer->length;
}

void buffer_add(struct buffer *buffer, const void *bytes, size_t length)
{
	char *end = reserve(buffer, length);

	memcpy(end, bytes, length);
	end[length] = '\0';
	buffer->length += length;
}

void buffer_add_text(struct buffer *buffer, const char *text)
{
	buffer_add(buffer, text, strlen(text));
}

void buffer_vprintf(struct buffer *buffer, const char *format, va_list arguments)
{
	va_list copy;

	va_copy(copy, arguments);
	int length = vsnprintf(NULL, 0, format, copy);
	va_end(copy);
	if (length > 0)
		buffer->length += vsnprintf(reserve(buffer, length), length + 1, format, arguments);
}

void buffer_printf(struct buffer *buffer, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	buffer_vprintf(buffer, format, arguments);
	va_end(arguments);
}

void buffer_add_quoted(struct buffer *buffer, const char *text)
{
	buffer_add_text(buffer, "\"");
	for (; *text; text++) {
		if (*text == '"' || *text == '\\')
			buffer_add_text(buffer, "\\");
		buffer_add(buffer, text, 1);
	}
	buffer_add_text(buffer, "\"");
}

void buffer_drop(struct buffer *buffer, size_t length)
{
	if (length == 0)
		return;
	buffer->length -= length;
	memmove(buffer->data, buffer->data + length, buffer->length + 1);
}

const char *buffer_text(const struct buffer *buffer)
{
	return buffer->data ? buffer->data : "";
}

char *buffer_take(struct buffer *buffer)
{
	char *text =
		buffer->data ? xreallocarray(buffer->data, buffer->length + 1, 1) : xstrdup("");

	*buffer = (struct buffer){0};
	return text;
}

void buffer_finish(struct buffer *buffer)
{
	free(buffer->data);
	*buffer = (struct buffer){0};
}
