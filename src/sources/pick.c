#include "sources/pick.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "util/jsonpath.h"

#define DIGITS "0123456789"

static bool pick_line(char *text, struct reading *reading, struct error *error)
{
	text[strcspn(text, "\n")] = '\0';
	reading_parse(reading, text);
	return *reading->word || fail(error, "is empty");
}

static bool ends_with(const char *start, const char *end, const char *suffix)
{
	size_t length = strlen(suffix);

	return (size_t)(end - start) >= length && memcmp(end - length, suffix, length) == 0;
}

static void take_real(struct reading *reading, double number)
{
	char text[400];

	snprintf(text, sizeof(text), "%.9f", number);
	reading_parse(reading, text);
}

/* Returns false unless the digits up to `end` go on as in 1.07e+09 or 0x50005. */
static bool read_scientific(const char *start, const char *end, struct reading *reading)
{
	char *real_end;
	double number = strtod(start, &real_end);

	if (real_end > end)
		take_real(reading, number);
	return real_end > end;
}

/* The first number in the rest of the label's line. */
static bool pick_number(const char *label, char *text, struct reading *reading, struct error *error)
{
	char *line = strstr(text, label);

	if (!line)
		return fail(error, "does not have \"%s\"", label);
	line += strlen(label);
	line[strcspn(line, "\n")] = '\0';

	char *start = line + strcspn(line, DIGITS), *end = start;

	/* All that looks like part of it, so that 1,234.5 is refused and not read as 1. */
	while (strspn(end, DIGITS) || (*end && strchr(".,", *end) && strspn(end + 1, DIGITS)))
		end++;
	start -= start > line && start[-1] == '.';

	bool is_negative = ends_with(line, start, "-") || ends_with(line, start, "−");

	if (!read_scientific(start, end, reading)) {
		*end = '\0';
		reading_parse(reading, start);
	}
	reading->number *= is_negative ? -1 : 1;
	return !reading->is_word ||
	       fail(error, *label ? "has no plain number after \"%s\"" : "has no plain number%s",
	            label);
}

static bool pick_json(const char *path, const char *text, struct reading *reading,
                      struct error *error)
{
	json_error_t fault;
	json_t *root = json_loads(text, JSON_DECODE_INT_AS_REAL, &fault);
	const json_t *found = json_follow(root, path);
	bool ok = true;

	if (!root) {
		ok = fail(error, "is not JSON: line %d: %s", fault.line, fault.text);
	} else if (json_is_real(found) || json_is_boolean(found)) {
		take_real(reading,
		          json_is_real(found) ? json_real_value(found) : json_is_true(found));
	} else if (json_string_length(found)) {
		reading_parse(reading, json_string_value(found));
	} else {
		ok = fail(error, "has no number or word at \"%s\"", path);
	}
	json_decref(root);
	return ok;
}

bool pick_reading(const struct source_config *config, char *text, struct reading *reading,
                  struct error *error)
{
	switch (config->pick) {
	case PICK_NUMBER:
		return pick_number(config->label, text, reading, error);
	case PICK_JSON:
		return pick_json(config->label, text, reading, error);
	default:
		return pick_line(text, reading, error);
	}
}
