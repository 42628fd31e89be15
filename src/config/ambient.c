#include "config/ambient.h"

#include "content/ambient.h"
#include "util/alloc.h"
#include "util/parse.h"

bool key_brightness(const struct key *key UNUSED, const char *text, void *member,
                    struct error *error)
{
	return brightness_parse(text, member, error);
}

static bool key_value(const struct key *key, const char *text, void *member, struct error *error)
{
	return value_check_name(text, error) && key_string(key, text, member, error);
}

static bool split_pair(char *cursor, const char *items[2], struct error *error)
{
	return ((items[0] = parse_item(&cursor)) && (items[1] = parse_item(&cursor)) &&
	        !parse_item(&cursor)) ||
	       fail(error, "write two numbers, for the dark and for full light");
}

static bool key_range(const struct key *key UNUSED, const char *text, void *member,
                      struct error *error)
{
	char *copy = xstrdup(text);
	double *range = member;
	const char *items[2];
	bool ok = split_pair(copy, items, error) && parse_real(items[0], &range[0], error) &&
	          parse_real(items[1], &range[1], error);

	free(copy);
	return ok && (range[0] != range[1] || fail(error, "the two numbers must differ"));
}

static bool key_levels(const struct key *key UNUSED, const char *text, void *member,
                       struct error *error)
{
	char *copy = xstrdup(text);
	unsigned *levels = member;
	const char *items[2];
	bool ok = split_pair(copy, items, error) && parse_level(items[0], &levels[0], error) &&
	          parse_level(items[1], &levels[1], error);

	free(copy);
	return ok;
}

#define KEYS(member) offsetof(struct ambient_config, member)

const struct key ambient_keys[] = {
	{"auto_value", key_value, KEYS(value), .max = VALUE_NAME_SIZE},
	{"auto_range", key_range, .offset = KEYS(range)},
	{"auto_levels", key_levels, .offset = KEYS(levels)},
	{"auto_fallback", key_percent, .offset = KEYS(fallback)},
	{0},
};
