/* When to try a connection again, and what to log about it. For the main thread. */
#pragma once

#include "util/clock.h"
#include "util/error.h"

/* Start from `{.longest = ...}`. */
struct backoff {
	nsec_t longest;
	nsec_t delay;
	nsec_t connected;   /* since when, or 0 */
	struct error cause; /* that was last logged */
};

void backoff_succeed(struct backoff *backoff);

/* Logs the cause unless it is that of the last attempt, and returns the time for the next. */
nsec_t backoff_fail(struct backoff *backoff, const char *cause);
