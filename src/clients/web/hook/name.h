/*
 * The names of the hooks' messages: hook-HOOK-, then a for an alert or n for a notice, then a hash.
 * All that comes before the hash is the stem. Pure.
 */
#pragma once

#include <stdbool.h>

#include "util/parse.h"

#define NAME_PREFIX "hook-"

/* The same hook and ID always give the same name, which the caller frees. */
char *name_create(const char *hook, const char *id, bool is_notice);

/* False if the name is not of that form. */
bool name_stem(const char *name, char stem[NAME_SIZE]);
