/*
 * Keeps the snapshot and the state file in step with the app, and restores it from them. For the
 * main thread. The snapshot is always written first, so within one boot it is never the older of
 * the two.
 */
#pragma once

#include "app/app.h"
#include "display/target.h"
#include "state/state.h"

struct persist_options {
	const char *state_folder;
	const char *socket; /* which the snapshot lies beside */
	bool is_fresh;      /* the snapshot is not read */
};

/* Reads the files. Their records wait for persist_restore. */
struct persist *persist_open(struct app *app, const struct persist_options *options);

/* Writes what is still unsaved. */
void persist_close(struct persist *persist);

/*
 * Call these before and after app_configure. The first keeps the records of displays and zones that
 * the new config lacks, and the second applies all records that have a place again.
 */
void persist_set_aside(struct persist *persist, const struct config *config);
void persist_restore(struct persist *persist);

/* To be told of every change in the app. */
void persist_note(struct persist *persist, unsigned changes);

/* To be called before replies are sent. Writes the snapshot, in a flood only for an alert. */
void persist_commit(struct persist *persist);

/* Whether a power cut now could bring back a kept message of that name. */
bool persist_may_have_message(const struct persist *persist, const struct target *target,
                              const char *name);

/* Forgets the messages that wait for a display to return. */
void persist_forget_messages(struct persist *persist);

/* Forgets what waits under that name for a zone that the display has lost, since it is old news. */
void persist_forget_message(struct persist *persist, const struct display *display,
                            const char *name);

struct state *persist_state(const struct persist *persist);

/* Why one of the files is not being written, or NULL. */
const char *persist_error(const struct persist *persist);
