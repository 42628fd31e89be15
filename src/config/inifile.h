/* INI text as sections of entries, each with its place. The caller owns it; start from `{0}`. */
#pragma once

#include <stdbool.h>

#include "config/problems.h"

struct entry {
	char *key;     /* in lower case, with single blanks */
	char *value;   /* without its quotes and comment */
	char *comment; /* what an unquoted value lost, from its ; or # on, or NULL */
	struct place place;
};

/* [kind name] */
struct section {
	char *title; /* as written, for messages */
	char *kind;  /* in lower case */
	char *name;  /* empty if there is none */
	struct place place;
	struct entry *entries; /* no key stands twice */
	size_t count;
};

struct inifile {
	struct section *sections; /* none stands twice */
	size_t count;
	char **files;
	size_t file_count;
	size_t entry_count; /* of all sections */
};

/* Adds the sections of `text`, which is as textfile_read returns it. `file` is for places. */
void inifile_parse(struct inifile *ini, const char *file, const char *text,
                   struct problems *problems);
void inifile_finish(struct inifile *ini);

/* Returns a value without the quotes that enclose it, if any do. The caller frees it. */
char *inifile_unquote(const char *value);

const struct entry *section_find(const struct section *section, const char *key);

/* The place of a key, or of the section if it lacks the key. */
struct place section_place(const struct section *section, const char *key);

/* The entry's value as a path that starts at the folder of its file. The caller frees it. */
char *entry_path(const struct entry *entry);
