/*
 * The refresh thread of one display. It opens the port, shows the newest scene, and after a fault
 * tries again until the display is back. These functions are for the main thread, and none of them
 * waits for a device, but for those that are given a deadline.
 */
#pragma once

#include <sched.h>

#include "refresh/output.h"

/* How often refresh_guard should be called, and how long it lets a thread be stuck. */
#define GUARD_INTERVAL (200 * MILLISECOND)

struct refresh;

/* What the thread tells the main thread: that the display works, or why it does not. */
struct refresh_report {
	bool works;
	struct error error;
	struct access access;
};

/* The budget and the recorder, which may be NULL, must outlive the thread. */
struct refresh *refresh_create(const struct output_spec *spec, struct cpu_budget *budget,
                               struct recorder *recorder, struct error *error);

/* Priority 0 is the ordinary scheduler. Each returns 0 or an errno. */
int refresh_set_priority(struct refresh *refresh, unsigned priority);
int refresh_set_cpus(struct refresh *refresh, const cpu_set_t *cpus);

/* Replaces what it was given before, with a copy. It may have up to output_max_steps steps. */
void refresh_show(struct refresh *refresh, const struct sequence *sequence);

/* The descriptor is readable while refresh_next_report has something. */
int refresh_report_fd(const struct refresh *refresh);
bool refresh_next_report(struct refresh *refresh, struct refresh_report *report);

/* How the lines are set, as of the last report that was taken. */
const struct access *refresh_access(const struct refresh *refresh);

const struct meter *refresh_meter(const struct refresh *refresh);

/* Asks the thread to blank the display and end. Safe in a signal handler. */
void refresh_stop(struct refresh *refresh);

/* Whether the thread has ended by the deadline. Safe in a signal handler. */
bool refresh_await(struct refresh *refresh, nsec_t deadline);

/*
 * Puts out the row that a scanning thread has left lit while it is stuck in an SPI transfer. The
 * scan lights the next one if it ever goes on. Returns whether the thread is stuck and its display
 * is dark. Safe in a signal handler.
 */
bool refresh_guard(struct refresh *refresh);

/* For the handler of a crash: if this is the thread that crashed, blanks its display. */
void refresh_rescue_own(struct refresh *refresh);

enum refresh_end {
	REFRESH_ENDED,
	REFRESH_LEFT_LIT, /* the display has worked, but could not be switched off */
	REFRESH_STUCK,    /* in a call; the thread cleans up after itself if that ever returns */
};

/* Stops the thread, and waits for it until the deadline. */
enum refresh_end refresh_destroy(struct refresh *refresh, nsec_t deadline);
