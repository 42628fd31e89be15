/* Reads a text file as people save it, and hands it out line by line. */
#pragma once

#include <stddef.h>

#include "util/error.h"

#define TEXTFILE_LIMIT ((size_t)1024 * 1024)

/*
 * Returns the bytes of a file or a pipe, which the caller frees. A pipe without a writer, or with
 * one that stays silent, is an error. On failure returns NULL, and the error starts with the path.
 */
char *textfile_read_bytes(const char *path, size_t limit, size_t *size, struct error *error);

/*
 * Returns the file as valid UTF-8 with LF line ends and no byte-order mark, which the caller frees.
 * UTF-16 is converted. It fails as textfile_read_bytes does.
 */
char *textfile_read(const char *path, size_t limit, struct error *error);

/* The same for bytes that are already in memory; `name` is for the error. */
char *textfile_decode(const char *name, const void *bytes, size_t size, struct error *error);

/* Cuts the next line out of the text at *cursor, trimmed of blanks. NULL at the end. */
char *textfile_next_line(char **cursor);

/*
 * Replaces the file at once, so that a reader or a crash finds the old text or the new. If it is to
 * be durable, it has also reached the disk on return.
 */
bool textfile_replace(const char *path, const char *text, bool durable, struct error *error);
