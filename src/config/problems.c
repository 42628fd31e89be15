#include "config/problems.h"

#include <string.h>

#include "util/alloc.h"
#include "util/text.h"

/* A file that is no config at all has an error on every line. */
#define MAX_LISTED 200

/* Where a line about that place belongs, or NULL if no line is about its file yet. */
static const char *find_position(const struct buffer *lines, struct place place)
{
	char *raw = xasprintf("%s:", place.file), *file = text_clean(raw);
	const char *position = NULL;
	size_t length = strlen(file);

	for (const char *line = buffer_text(lines), *end; (end = strchr(line, '\n'));
	     line = end + 1) {
		if (strncmp(line, file, length) != 0)
			continue;
		if (strtoul(line + length, NULL, 10) <= place.line)
			position = end + 1;
		else if (!position)
			position = line;
	}
	free(file);
	free(raw);
	return position;
}

static void insert_line(struct buffer *lines, struct place place, const char *line)
{
	const char *position = place.file ? find_position(lines, place) : NULL;
	char *rest = xstrdup(position ? position : "");

	lines->length -= strlen(rest);
	buffer_printf(lines, "%s\n%s", line, rest);
	free(rest);
}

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

	insert_line(lines, place, line);
	free(line);
	buffer_finish(&raw);
}

/* Returns whether it is still to be listed. The first that is not gets a line that says so. */
static bool count_problem(struct buffer *lines, unsigned *count, const char *plural)
{
	if (*count == MAX_LISTED)
		buffer_printf(lines, "%s after the first %d are not listed\n", plural, MAX_LISTED);
	return ++*count <= MAX_LISTED;
}

void problem(struct problems *problems, struct place place, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	if (count_problem(&problems->errors, &problems->error_count, "errors"))
		add_line(&problems->errors, place, "", format, arguments);
	va_end(arguments);
}

void problem_warning(struct problems *problems, struct place place, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	if (count_problem(&problems->warnings, &problems->warning_count, "warnings"))
		add_line(&problems->warnings, place, "warning: ", format, arguments);
	va_end(arguments);
}

bool problems_concern(const struct problems *problems, const char *file)
{
	return find_position(&problems->errors, (struct place){file, 1});
}

bool problems_are_full(const struct problems *problems)
{
	return problems->error_count > MAX_LISTED;
}

void problems_finish(struct problems *problems)
{
	buffer_finish(&problems->errors);
	buffer_finish(&problems->warnings);
}
