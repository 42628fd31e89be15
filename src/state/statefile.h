/*
 * The format of the state file. Pure.
 *
 *     leddisp-state 1
 *     KEY <tab> NOTE <tab> REQUEST
 *     ...
 *     end CHECKSUM
 *
 * A record is the request that brings one setting back, so the promise that requests keep working
 * covers old files too. The checksum is FNV-1a of all that stands before its line, in 8 hex digits.
 */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "util/error.h"

#define STATE_VERSION 1

/* The texts are clean, and so have no tab. */
struct saved {
	char *key;     /* which setting, such as `brightness front` */
	int64_t note;  /* a number whose meaning is the verb's */
	char *request; /* in an edit, NULL removes the record */
};

/* It owns its records. Start from `{0}`. */
struct saved_list {
	struct saved *items;
	size_t count;
};

const struct saved *saved_find(const struct saved_list *records, const char *key);

/* Copies a record whose key is new. */
void saved_add(struct saved_list *records, const struct saved *record);

/* Copies the record over the one with its key, or removes that. Says whether anything changed. */
bool saved_edit(struct saved_list *records, const struct saved *edit);
void saved_finish(struct saved_list *records);

/* The caller frees the text. */
char *statefile_format(const struct saved_list *records);

/* On failure the records are empty. */
bool statefile_parse(const char *text, struct saved_list *records, struct error *error);
