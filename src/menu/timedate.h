/* Sets the system's time through systemd-timedated, without waiting. For the main thread. */
#pragma once

#include <systemd/sd-bus.h>

#include "util/clock.h"

/* The owner fills in the first two members. */
struct timedate {
	/* How it went, in a constant text that is short enough for a display. The log has more. */
	void (*on_outcome)(void *data, const char *outcome);
	void *data;
	sd_bus *bus; /* only during a call */
};

/* Gives up on an earlier call. Without a bus, on_outcome is called before this returns. */
void timedate_set(struct timedate *timedate, sd_event *event, nsec_t wall);
void timedate_finish(struct timedate *timedate);
