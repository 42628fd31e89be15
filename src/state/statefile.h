/*
 * The format of the state file and of the snapshot. Pure.
 *
 *     leddisp-state 1
 *     KEY <tab> NOTE <tab> REQUEST
 *     ...
 *     end CHECKSUM
 *
 * The snapshot starts with `leddisp-snapshot 1`. records.h lists the records. The checksum is
 * FNV-1a of all that stands before its line, in 8 hex digits.
 */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "util/error.h"

#define STATEFILE_LIMIT ((size_t)64 * 1024 * 1024)

struct statefile_kind {
	const char *name;
	unsigned version;
};

#define STATE_FILE ((struct statefile_kind){"state", 1})
#define SNAPSHOT_FILE ((struct statefile_kind){"snapshot", 1})

/* One record. The texts are clean, and so have no tab. */
struct saved {
	char *key;     /* what it is about, such as `brightness front` */
	int64_t note;  /* a number whose meaning depends on the kind of record */
	char *request; /* the key, and then the arguments */
};

/* It owns its records. Start from `{0}`. */
struct saved_list {
	struct saved *items;
	size_t count;
};

bool saved_has(const struct saved_list *records, const char *key);

/* Adds a copy. */
void saved_add(struct saved_list *records, const struct saved *record);
void saved_finish(struct saved_list *records);

/* The caller frees the text. */
char *statefile_format(struct statefile_kind kind, const struct saved_list *records);
uint32_t statefile_checksum(const char *text);

/* On failure the records are empty. */
bool statefile_parse(struct statefile_kind kind, const char *text, struct saved_list *records,
                     struct error *error);
