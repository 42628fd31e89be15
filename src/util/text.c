#include "util/text.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "util/buffer.h"
#include "util/parse.h"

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

const char *text_next_character(const char *text)
{
	utf8proc_int32_t previous = 0, code, state = 0;
	utf8proc_ssize_t size;

	while ((size = utf8proc_iterate((const utf8proc_uint8_t *)text, -1, &code)) > 0 && code) {
		if (previous && utf8proc_grapheme_break_stateful(previous, code, &state))
			break;
		previous = code;
		text += size;
	}
	return text;
}

size_t text_length(const char *text)
{
	size_t length = 0;

	for (; *text; text = text_next_character(text))
		length++;
	return length;
}

bool text_check_length(const char *text, struct error *error)
{
	if (strlen(text) <= MAX_TEXT_LENGTH || text_length(text) <= MAX_TEXT_LENGTH)
		return true;
	return fail(error, "the text has %zu characters, and the limit is %d", text_length(text),
	            MAX_TEXT_LENGTH);
}

bool text_parse_character(const char *text, uint32_t *code, struct error *error)
{
	utf8proc_uint8_t *composed = utf8proc_NFC((const utf8proc_uint8_t *)text);
	utf8proc_int32_t first = 0;
	utf8proc_ssize_t size = composed ? utf8proc_iterate(composed, -1, &first) : -1;
	bool ok = size > 0 && first && composed[size] == '\0';

	free(composed);
	*code = first;
	if (strncasecmp(text, "U+", 2) == 0)
		ok = parse_hex(text + 2, 0x10FFFF, code, error) && utf8proc_codepoint_valid(*code);
	return (ok && utf8proc_category(*code) != UTF8PROC_CATEGORY_CC) ||
	       fail(error, "\"%.40s\" is not one character, nor a code such as U+20AC", text);
}

void text_encode(uint32_t code, char character[CHARACTER_SIZE])
{
	character[utf8proc_encode_char(code, (utf8proc_uint8_t *)character)] = '\0';
}
