#include "config/problems.h"

#include <stdlib.h>

#include "util/text.h"

/* A file that is no config at all has an error on every line. */
#define MAX_LISTED 200

PRINTF(4, 0)
static void add_line(struct buffer *lines, struct place place, const char *label,
                     const char *format, va_list arguments)
{
	struct buffer raw = {0};

	if (place.file)
		buffer_printf(&raw, "%s:%u: ", place.file, place.line);
	buffer_add_text(&raw, label);
	buffer_vprintf(&raw, format, arguments);

	char *line = text_clean(buffer_text(&raw));

	buffer_printf(lines, "%s\n", line);
	free(line);
	buffer_finish(&raw);
}

void problem(struct problems *problems, struct place place, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	if (problems->error_count < MAX_LISTED)
		add_line(&problems->errors, place, "", format, arguments);
	else if (problems->error_count == MAX_LISTED)
		buffer_printf(&problems->errors, "errors after the first %d are not listed\n",
		              MAX_LISTED);
	va_end(arguments);
	problems->error_count++;
}

void problem_warning(struct problems *problems, struct place place, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	add_line(&problems->warnings, place, "warning: ", format, arguments);
	va_end(arguments);
}

void problems_finish(struct problems *problems)
{
	buffer_finish(&problems->errors);
	buffer_finish(&problems->warnings);
}
