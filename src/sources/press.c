#include "sources/press.h"

#include "util/parse.h"

static const char *const key_names[PAD_KEY_COUNT + 1] = {
	"0", "1", "2",  "3",    "4",   "5",    "6",     "7",
	"8", "9", "up", "down", "set", "left", "right", "power",
};

const char *pad_key_name(enum pad_key key)
{
	return key_names[key];
}

bool pad_key_parse(const char *text, enum pad_key *key, struct error *error)
{
	return parse_choice(text, key_names, key, error);
}

const char *press_source_name(enum press_source source)
{
	static const char *const names[] = {"button", "input", "request"};

	return names[source];
}
