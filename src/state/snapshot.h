/*
 * The snapshot holds all that clients have set, for the next daemon of the same boot. It lies
 * beside the socket, which on a Pi is in RAM, so the main thread writes it itself.
 *
 * Its first record is `boot ID CHECKSUM...`: the kernel's boot ID, and the state files that the
 * snapshot is at least as new as. Any other has been put there by someone else since.
 */
#pragma once

#include "state/statefile.h"

/* The file that is known to be on the disk, and the latest that were on their way there. */
#define KNOWN_STATE_FILES 4

struct state_checksums {
	uint32_t all[KNOWN_STATE_FILES];
};

/* Returns false, with a line in the log if there is a file, unless it is whole and of this boot. */
bool snapshot_read(const char *path, struct state_checksums *known, struct saved_list *records);

/* On failure the old snapshot is removed, since it may hold news that is no longer true. */
bool snapshot_write(const char *path, const struct state_checksums *known,
                    const struct saved_list *records, struct error *error);
