#include "clients/web/hook/report.h"

#include <string.h>

#include "util/alloc.h"
#include "util/buffer.h"
#include "util/text.h"

#define ELLIPSIS "..."

/* A character may have any number of accents, and a request only so many bytes. */
#define MAX_BYTES 2000

char *clean_bytes(const char *bytes, size_t length)
{
	char *raw = xcalloc(length + 1, 1);

	for (size_t i = 0; i < length; i++)
		raw[i] = bytes[i] ? bytes[i] : ' ';

	char *clean = text_clean(raw);

	free(raw);
	return clean;
}

/* Cuts between characters, and leaves no blank at either end or after another. */
static char *shorten(const char *text)
{
	struct buffer line = {0};
	size_t count = 0, cut = 0;

	for (text += strspn(text, " "); *text; count++) {
		size_t blanks = strspn(text, " ");
		const char *next = blanks ? text + blanks : text_next_character(text);

		if (blanks && !*next)
			break;
		if (count + strlen(ELLIPSIS) <= MAX_REPORT_LENGTH)
			cut = line.length;
		if (count == MAX_REPORT_LENGTH ||
		    line.length + (blanks ? 1 : next - text) > MAX_BYTES) {
			line.length = cut;
			buffer_add_text(&line, ELLIPSIS);
			break;
		}
		buffer_add(&line, text, blanks ? 1 : next - text);
		text = next;
	}
	return buffer_take(&line);
}

void reports_add(struct reports *reports, enum report_kind kind, const char *id, const char *text,
                 bool is_urgent)
{
	*ARRAY_ADD(reports->items, reports->count) =
		(struct report){kind, xstrdup(id), shorten(text), is_urgent};
}

void reports_finish(struct reports *reports)
{
	FOR_EACH(report, reports->items, reports->count) {
		free(report->id);
		free(report->text);
	}
	free(reports->items);
	*reports = (struct reports){0};
}
