/*
 * A simulated machine for the real core of the daemon: its clocks, timers, jobs and two files. The
 * linker puts these in place of the real ones; see meson.build. Refresh threads never run.
 */
#pragma once

#include <stdbool.h>

#include "daemon/core.h"

enum disk {
	DISK_WORKS,
	DISK_IS_FULL,
	DISK_HANGS,
};

extern struct machine {
	nsec_t now;
	nsec_t booted_at; /* on the wall clock */
	unsigned boots;
	char *state_file, *snapshot; /* or NULL */
	enum disk disk;
	nsec_t disk_delay; /* of a write that works */
	bool is_dead;      /* the daemon has been killed, so nothing that it does has an effect */
} machine;

/* Starts anew, with no files. */
void machine_reset(void);

/* Loses the snapshot, and starts the monotonic clock again. */
void machine_reboot(nsec_t downtime);

/* Starts the daemon's core with a config that it destroys, and stops it. */
void machine_start(struct app *app, struct config *config);
void machine_stop(struct app *app, bool is_killed);

/* When a timer or a job is next due. */
nsec_t machine_next(void);

/* Runs all that is due now. */
void machine_dispatch(void);
