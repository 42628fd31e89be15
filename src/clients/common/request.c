#include "clients/common/request.h"

#include <string.h>

#include "util/alloc.h"
#include "util/text.h"

static void add_value(struct buffer *request, const char *value)
{
	if (*value == '\0' || strpbrk(value, " \t\r\n\""))
		buffer_add_quoted(request, value);
	else
		buffer_add_text(request, value);
}

void request_add_word(struct buffer *request, const char *word)
{
	if (request->length > 0)
		buffer_add_text(request, " ");
	add_value(request, word);
}

void request_add_option(struct buffer *request, const char *key, const char *value)
{
	buffer_printf(request, " %s=", key);
	add_value(request, value);
}

char *request_clean_text(const char *bytes, size_t length)
{
	char *raw = xcalloc(length + 1, 1), *end = raw;

	for (size_t i = 0; i < length; i++) {
		if (bytes[i])
			*end++ = bytes[i];
	}

	char *text = text_as_printed(raw);

	free(raw);
	return text;
}

void request_add_text(struct buffer *request, const char *bytes, size_t length)
{
	char *text = request_clean_text(bytes, length);

	buffer_printf(request, " %s", text);
	free(text);
}
