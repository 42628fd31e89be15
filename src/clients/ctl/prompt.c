#include "clients/ctl/prompt.h"

#include <stdlib.h>
#include <string.h>
#include <sys/ttydefaults.h>
#include <utf8proc.h>

#include "clients/common/client.h"
#include "util/text.h"

#define INVITATION "Type a line and press Enter, or Ctrl-C to end> "
#define LEAST_ROOM 20
#define ESCAPE '\033'
#define DELETE '\177'

/* Where the code point that ends at `end` begins. */
static size_t step_back(const char *text, size_t end)
{
	while (end > 0 && ((unsigned char)text[--end] & 0xC0) == 0x80)
		continue;
	return end;
}

static size_t last_word(const char *text, size_t end)
{
	while (end > 0 && text[end - 1] == ' ')
		end--;
	while (end > 0 && text[end - 1] != ' ')
		end--;
	return end;
}

static void cut(struct buffer *line, size_t length)
{
	if (length < line->length)
		line->data[line->length = length] = '\0';
}

/* Follows the sequence that a special key sends, and says whether the byte was part of one. */
static bool skip_sequence(struct prompt *prompt, char byte)
{
	bool is_part = byte == ESCAPE;

	if (byte == ESCAPE) {
		prompt->state = AFTER_ESCAPE;
	} else if (prompt->state == AFTER_ESCAPE) {
		is_part = byte == '[' || byte == 'O';
		prompt->state = is_part ? IN_SEQUENCE : IN_TEXT;
	} else if (prompt->state == IN_SEQUENCE) {
		is_part = true;
		prompt->state = byte >= ' ' && byte <= '?' ? IN_SEQUENCE : IN_TEXT;
	}
	return is_part;
}

enum prompt_event prompt_feed(struct prompt *prompt, char byte)
{
	struct buffer *line = &prompt->line;

	if (skip_sequence(prompt, byte))
		return PROMPT_EDITING;
	if (byte == '\n' || byte == '\r')
		return PROMPT_ENTERED;
	if (byte == CTRL('D') && line->length == 0)
		return PROMPT_CLOSED;

	if (byte == DELETE || byte == '\b')
		cut(line, step_back(line->data, line->length));
	else if (byte == CTRL('W'))
		cut(line, last_word(line->data, line->length));
	else if (byte == CTRL('U'))
		cut(line, 0);
	else if ((unsigned char)byte >= ' ' && line->length < REQUEST_LIMIT)
		buffer_add(line, &byte, 1);
	return PROMPT_EDITING;
}

const char *prompt_feed_key(struct prompt *prompt, char byte)
{
	static const char *const arrows[] = {"up", "down", "right", "left"};
	static const char digits[][2] = {"0", "1", "2", "3", "4", "5", "6", "7", "8", "9"};
	bool was_in_sequence = prompt->state == IN_SEQUENCE;

	if (skip_sequence(prompt, byte))
		return was_in_sequence && byte >= 'A' && byte <= 'D' ? arrows[byte - 'A'] : NULL;
	if (byte >= '0' && byte <= '9')
		return digits[byte - '0'];
	return byte == '\n' || byte == '\r' ? "set" : byte == 'p' || byte == 'P' ? "power" : NULL;
}

void prompt_print(const struct prompt *prompt, int width, struct buffer *out)
{
	char *text = text_clean(buffer_text(&prompt->line));
	size_t start = strlen(text);
	const char *sign = width >= (int)strlen(INVITATION) + LEAST_ROOM ? INVITATION : "> ";
	int room = width - (int)strlen(sign) - 1;

	while (start > 0) {
		size_t before = step_back(text, start);
		utf8proc_int32_t code;

		utf8proc_iterate((const utf8proc_uint8_t *)text + before, -1, &code);
		room -= utf8proc_charwidth(code);
		if (room < 0)
			break;
		start = before;
	}
	buffer_printf(out, "%s%s", sign, text + start);
	free(text);
}
