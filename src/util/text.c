#include "util/text.h"

#include <stdbool.h>
#include <string.h>
#include <utf8proc.h>

#include "util/buffer.h"

#define ESCAPE '\033'
#define BYTE_ORDER_MARK 0xFEFF
#define REPLACEMENT "\uFFFD"

static const char *skip_range(const char *text, char low, char high)
{
	while (*text >= low && *text <= high)
		text++;
	return text;
}

/* Steps over what follows an escape character, by the grammar of ECMA-48. */
static const char *skip_sequence(const char *text)
{
	if (*text && strchr("]PX^_", *text)) {
		/* A string, such as a window title. It ends at a bell or at the next escape. */
		text += strcspn(text, "\a\033");
		return text;
	}
	text = *text == '[' ? skip_range(text + 1, ' ', '?') : skip_range(text, ' ', '/');
	return *text >= '0' && *text <= '~' ? text + 1 : text;
}

static bool breaks_line(utf8proc_int32_t code)
{
	return (code >= '\t' && code <= '\r') || code == 0x85 || code == 0x2028 || code == 0x2029;
}

char *text_clean(const char *raw)
{
	struct buffer clean = {0};

	while (*raw) {
		const char *plain_end = skip_range(raw, ' ', '~');
		utf8proc_int32_t code;

		buffer_add(&clean, raw, plain_end - raw);
		raw = plain_end;
		if (*raw == '\0')
			break;
		if (*raw == ESCAPE) {
			raw = skip_sequence(raw + 1);
			continue;
		}

		utf8proc_ssize_t size =
			utf8proc_iterate((const utf8proc_uint8_t *)raw, strnlen(raw, 4), &code);

		if (size < 0)
			buffer_add_text(&clean, REPLACEMENT);
		else if (breaks_line(code))
			buffer_add_text(&clean, " ");
		else if (utf8proc_category(code) != UTF8PROC_CATEGORY_CC && code != BYTE_ORDER_MARK)
			buffer_add(&clean, raw, size);
		raw += size < 0 ? 1 : size;
	}
	return buffer_take(&clean);
}

size_t text_length(const char *text)
{
	utf8proc_int32_t previous = 0, code, state = 0;
	utf8proc_ssize_t size;
	size_t length = 0;

	while ((size = utf8proc_iterate((const utf8proc_uint8_t *)text, -1, &code)) > 0 && code) {
		length += !previous || utf8proc_grapheme_break_stateful(previous, code, &state);
		previous = code;
		text += size;
	}
	return length;
}
