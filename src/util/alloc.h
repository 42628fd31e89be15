/*
 * Allocation that does not return failure. Every input is bounded, so running out of memory is the
 * machine's trouble: these abort, which blanks the displays and lets systemd restart the daemon.
 */
#pragma once

#include <stddef.h>
#include <stdlib.h>

#include "util/macros.h"

#define RETURNS_NONNULL __attribute__((returns_nonnull))

RETURNS_NONNULL void *xcalloc(size_t count, size_t size);
RETURNS_NONNULL void *xreallocarray(void *old, size_t count, size_t size);
RETURNS_NONNULL char *xstrdup(const char *text);
RETURNS_NONNULL char *xstrndup(const char *text, size_t length);
RETURNS_NONNULL PRINTF(1, 2) char *xasprintf(const char *format, ...);

/* Makes room for element `count`, doubling the array as needed. For ARRAY_ADD. */
RETURNS_NONNULL void *array_grow(void *array, size_t count, size_t size);

/* Adds a zeroed element to a heap array that has only ever grown this way, and points to it. */
#define ARRAY_ADD(array, count)                                                                    \
	((array) = array_grow(array, count, sizeof(*(array))), &(array)[(count)++])
