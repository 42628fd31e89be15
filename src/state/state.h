/*
 * What outlasts a restart, and when it is written. The main thread calls, and never waits for the
 * disk but in state_open and state_close.
 */
#pragma once

#include <systemd/sd-event.h>

#include "state/statefile.h"

struct state;

enum commit_result {
	COMMIT_PENDING,
	COMMIT_DONE,
	COMMIT_FAILED,
};

/* Reads the file in that folder; one that cannot be read is set aside. `on_written` may be NULL. */
struct state *state_open(sd_event *event, const char *folder, void (*on_written)(void *data),
                         void *data);

/* Writes what is still unsaved. */
void state_close(struct state *state);

/* Valid until the next edit or event. */
const struct saved_list *state_saved(const struct state *state);

/* An edit that holds at once and is written soon, merged with others, to spare the SD card. */
void state_note(struct state *state, const struct saved *edit);

/* An edit that holds only once it is on the disk. Returns a ticket, never 0, for what follows. */
unsigned state_commit(struct state *state, const struct saved *edit);
enum commit_result state_result(const struct state *state, unsigned ticket);
void state_forget(struct state *state, unsigned ticket);

/* The edit, which is done, takes effect now: it wins over any that was written after it. */
void state_confirm(struct state *state, unsigned ticket);

/* Why the last write failed, or NULL. */
const char *state_error(const struct state *state);
