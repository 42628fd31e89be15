/* The data lines of a reply as records: a kind, a name and key=value pairs. Pure. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

struct pair {
	const char *key;
	const char *value;
};

struct record {
	const char *kind;
	const char *name;
	struct pair *pairs;
	size_t pair_count;
};

/* Owns the records and all their strings. */
struct records {
	struct record *items;
	size_t count;
	char *storage;
};

/* Lines of fewer than two words are skipped, and so are later words that have no "=". */
void records_parse(struct records *records, const char *lines);
void records_finish(struct records *records);

bool record_is(const struct record *record, const char *kind);

/* Whether `record` is a field of that display. */
bool record_is_field_of(const struct record *record, const struct record *display);

/* The value of a key, or "" if there is none. */
const char *record_text(const struct record *record, const char *key);

/* Whether the key has that value. */
bool record_has(const struct record *record, const char *key, const char *value);

/* The fallback stands in for a value that is missing, not a whole number, or above `max`. */
unsigned record_number(const struct record *record, const char *key, unsigned max,
                       unsigned fallback);
