/*
 * A note of what the daemon is driving: a config of its real displays with copies of their panel
 * files, in a folder beside its socket. It outlives only a daemon that did not switch them off, and
 * lets --blank do so whatever has become of the real config.
 */
#pragma once

#include "config/config.h"

/* Replaces the note, and holds it through *lock, which starts as -1. A failure is logged. */
void blank_record_write(const char *socket, const struct config *config, int *lock);

/* Whether a daemon that is still running holds the note. */
bool blank_record_is_held(const char *socket);
void blank_record_remove(const char *socket);

/* The path of the note's config, which the caller frees, or NULL if there is none. */
char *blank_record_find(const char *socket);
