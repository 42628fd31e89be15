/*
 * When the state file is written. It lies on an SD card that is to be spared and that may hang, so
 * a job writes it, and the main thread waits only in state_open and state_close.
 */
#pragma once

#include <systemd/sd-event.h>

#include "state/statefile.h"
#include "util/clock.h"

/* A write that has taken this long counts as failed. */
#define SAVE_TIMEOUT (5 * SECOND)

struct state;

struct state_hooks {
	/* Gives the records to write. */
	void (*dump)(void *data, struct saved_list *records);

	/* A file with that checksum is about to be written. */
	void (*on_writing)(void *data, uint32_t checksum);

	/* A write has ended. If it has worked, the file has what `dump` last gave. */
	void (*on_written)(void *data, bool ok);
	void *data;
};

enum state_found {
	STATE_READ, /* also if there is no file yet */
	STATE_LOST, /* it could not be read, and has been set aside */
};

/* Reads the records of the file in that folder. */
struct state *state_open(sd_event *event, const char *folder, struct state_hooks hooks,
                         struct saved_list *records, enum state_found *found);

/* Writes what is still unsaved. */
void state_close(struct state *state);

/* The records have changed. They are written soon, together with further changes. */
void state_save_soon(struct state *state);

/* They have changed, and are written at once. Returns a generation number for state_result. */
uint64_t state_save_now(struct state *state);

enum save_result {
	SAVE_PENDING,
	SAVE_DONE,
	SAVE_FAILED,
};

enum save_result state_result(const struct state *state, uint64_t generation);

/* Why the file is not being written, or NULL. */
const char *state_error(struct state *state);

/* That of the file as it was last read or written. */
uint32_t state_checksum(const struct state *state);
