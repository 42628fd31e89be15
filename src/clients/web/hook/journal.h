/*
 * A file of JSON records, one a line. A change is appended, so it costs the same however much the
 * file holds. One thread may call at a time.
 */
#pragma once

#include <jansson.h>

#include "util/buffer.h"
#include "util/error.h"

/* Start from `{0}`, which keeps nothing. */
struct journal {
	char *path;
	struct buffer unwritten;
	size_t length;      /* in records, the unwritten ones included */
	bool is_appendable; /* the file is known to hold all the others, in whole lines */
};

/*
 * Returns the file's records as an array, which the caller owns. Sets the error if any are lost,
 * but not for a missing file, nor for a last line that a crash has cut short.
 */
json_t *journal_open(struct journal *journal, const char *path, struct error *error);
void journal_finish(struct journal *journal);

/* Takes over the record. */
void journal_add(struct journal *journal, json_t *record);

/*
 * Says whether the file is to be written anew, as it is once most of its records are outdated. If
 * so, the caller adds the `live` records that still count, at least one, before it flushes.
 */
bool journal_start_over(struct journal *journal, size_t live);
bool journal_flush(struct journal *journal, struct error *error);
