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

/* The marks that set the direction of what follows could reorder the rest of a terminal's line. */
static bool is_control(utf8proc_int32_t code)
{
	return utf8proc_category(code) == UTF8PROC_CATEGORY_CC || code == BYTE_ORDER_MARK ||
	       (code >= 0x202A && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
}

/* Steps over a run of ASCII, one other character or a sequence, and gives what is left of it. */
static const char *next_piece(const char **raw, size_t *length)
{
	const char *start = *raw;
	utf8proc_int32_t code;

	*raw = skip_range(start, ' ', '~');
	*length = *raw - start;
	if (*start == ESCAPE)
		*raw = skip_sequence(start + 1);
	if (*raw > start)
		return start;

	utf8proc_ssize_t size =
		utf8proc_iterate((const utf8proc_uint8_t *)start, strnlen(start, 4), &code);

	*raw += MAX(size, 1);
	if (size < 0 || breaks_line(code)) {
		start = size < 0 ? REPLACEMENT : " ";
		*length = strlen(start);
	} else if (!is_control(code)) {
		*length = size;
	}
	return start;
}

char *text_clean(const char *raw)
{
	struct buffer clean = {0};
	size_t length;

	while (*raw) {
		const char *piece = next_piece(&raw, &length);

		buffer_add(&clean, piece, length);
	}
	return buffer_take(&clean);
}

/* Where the last character before `cursor` starts, with its accents. */
static size_t step_back(const char *clean, size_t cursor)
{
	utf8proc_int32_t code;

	while (cursor-- > 0)
		if (utf8proc_iterate((const utf8proc_uint8_t *)clean + cursor, -1, &code) > 0 &&
		    utf8proc_category(code) != UTF8PROC_CATEGORY_MN)
			return cursor;
	return 0;
}

char *text_as_printed(const char *raw)
{
	struct buffer line = {0};
	size_t cursor = 0, home = 0, length;

	while (*raw) {
		char first = *raw;
		const char *piece = next_piece(&raw, &length);

		if (first == '\r') {
			cursor = home;
		} else if (first == '\b') {
			cursor = home + step_back(buffer_text(&line) + home, cursor - home);
		} else if (length > 0) {
			line.length = first == '\n' ? line.length : cursor;
			buffer_add(&line, piece, length);
			cursor = line.length;
			home = first == '\n' ? cursor : home;
		}
	}
	return buffer_take(&line);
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

char *text_vformat(const char *format, va_list arguments)
{
	struct buffer raw = {0};

	buffer_vprintf(&raw, format, arguments);

	char *clean = text_clean(buffer_text(&raw));

	buffer_finish(&raw);
	return clean;
}

void text_add_upper(struct buffer *buffer, const char *text)
{
	char character[CHARACTER_SIZE];
	utf8proc_ssize_t size;
	int32_t code;

	for (; *text && (size = utf8proc_iterate((const uint8_t *)text, -1, &code)) > 0;
	     text += size) {
		/* The capital of the micro sign would read as mega. */
		text_encode(code == 0xB5 ? code : utf8proc_toupper(code), character);
		buffer_add_text(buffer, character);
	}
}
