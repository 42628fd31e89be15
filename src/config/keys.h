/*
 * A key is declared once, in a table, with its type, its range and the member that takes its value.
 * Defaults are what the struct holds before the section is read.
 */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "config/inifile.h"
#include "util/error.h"

struct key;

typedef bool key_parser(const struct key *key, const char *text, void *member, struct error *error);

/* A table ends with a key whose name is NULL. A key without a parser is left to the caller. */
struct key {
	const char *name;
	key_parser *parse;
	size_t offset;
	int64_t min, max;
	const char *const *choices;
};

/* A table and the struct that it fills. A list of these ends with one whose keys are NULL. */
struct key_group {
	const struct key *keys;
	void *target;
};

#define KEY_LIST_SIZE 512

struct key_list {
	unsigned values[KEY_LIST_SIZE];
	size_t count;
};

key_parser key_bool;      /* bool */
key_parser key_unsigned;  /* unsigned, from min to max */
key_parser key_percent;   /* unsigned */
key_parser key_real;      /* double */
key_parser key_frequency; /* unsigned, from min to max */
key_parser key_duration;  /* nsec_t, from min to max, or 0 for "off" */
key_parser key_choice;    /* unsigned or an enum: the index in choices */
key_parser key_string;    /* char[max] */
key_parser key_list;      /* struct key_list, each from min to max; "none" is empty */

/* Reads one entry, or reports that no group knows its key. */
void keys_read_entry(const struct section *section, const struct entry *entry,
                     const struct key_group *groups, struct problems *problems);

/* Reads every entry, and says whether all were right. */
bool keys_read(const struct section *section, const struct key_group *groups,
               struct problems *problems);

/* Reports a key that the section must have, if it is missing, and says whether it is there. */
bool keys_require(const struct section *section, const char *key, struct problems *problems);
