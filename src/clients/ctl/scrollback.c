#include "clients/ctl/scrollback.h"

#include <string.h>

#include "clients/common/client.h"
#include "clients/common/request.h"
#include "util/alloc.h"

/* Of a request, what is not the text. */
#define HEAD_ROOM 256

void scrollback_add(struct scrollback *scrollback, const char *text, size_t length, bool replaces)
{
	if (replaces && scrollback->count > 0) {
		buffer_finish(&scrollback->lines[--scrollback->count]);
	} else if (scrollback->count == scrollback->room) {
		buffer_finish(scrollback->lines);
		memmove(scrollback->lines, scrollback->lines + 1,
		        --scrollback->count * sizeof(*scrollback->lines));
	}

	struct buffer *line = ARRAY_ADD(scrollback->lines, scrollback->count);

	/* Braces are doubled, so that the text stays text. */
	FOR_EACH(byte, text, length) {
		buffer_add(line, byte, 1);
		if (*byte == '{' || *byte == '}')
			buffer_add(line, byte, 1);
	}
	buffer_add_text(line, "{/}");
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
	while (first > 0 && (length == 0 || length + scrollback->lines[first - 1].length <=
	                                            REQUEST_LIMIT - HEAD_ROOM))
		length += scrollback->lines[--first].length;
	for (size_t i = first; i < scrollback->count; i++)
		buffer_add(&text, scrollback->lines[i].data, scrollback->lines[i].length);
	request_add_word(request, "post");
	request_add_word(request, target);
	buffer_add_text(request, " main template=yes effect=terminal --");
	request_add_text(request, buffer_text(&text), text.length);
	buffer_finish(&text);
}
