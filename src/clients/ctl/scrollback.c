#include "clients/ctl/scrollback.h"

#include <string.h>

#include "clients/common/request.h"
#include "util/alloc.h"
#include "util/text.h"

/* Control characters go first, so that a backspace cannot undo the doubling of a brace. */
static void add_as_template(struct buffer *line, const char *text, size_t length)
{
	char *clean = request_clean_text(text, length);

	for (const char *at = clean; *at; at++) {
		buffer_add(line, at, 1);
		buffer_add(line, at, *at == '{' || *at == '}');
	}
	buffer_add_text(line, "{/}");
	free(clean);
}

void scrollback_add(struct scrollback *scrollback, const char *text, size_t length, bool replaces)
{
	if (replaces && scrollback->count > 0) {
		buffer_finish(&scrollback->lines[--scrollback->count]);
	} else if (scrollback->count == scrollback->room) {
		buffer_finish(scrollback->lines);
		memmove(scrollback->lines, scrollback->lines + 1,
		        --scrollback->count * sizeof(*scrollback->lines));
	}
	add_as_template(ARRAY_ADD(scrollback->lines, scrollback->count), text, length);
}

void scrollback_clear(struct scrollback *scrollback)
{
	FOR_EACH(line, scrollback->lines, scrollback->count)
		buffer_finish(line);
	free(scrollback->lines);
	*scrollback = (struct scrollback){.room = scrollback->room};
}

void scrollback_request(const struct scrollback *scrollback, const char *target,
                        struct buffer *request)
{
	struct buffer text = {0};
	size_t first = scrollback->count, length = 0;

	/* Long lines fill the screen by themselves, so the older ones are not missed. */
	while (first > 0) {
		length += text_length(scrollback->lines[first - 1].data);
		if (length > MAX_TEXT_LENGTH && first < scrollback->count)
			break;
		first--;
	}
	for (size_t i = first; i < scrollback->count; i++)
		buffer_add(&text, scrollback->lines[i].data, scrollback->lines[i].length);
	request_add_word(request, "post");
	request_add_word(request, target);
	buffer_add_text(request, " main template=yes effect=terminal --");
	request_add_text(request, buffer_text(&text), text.length);
	buffer_finish(&text);
}
