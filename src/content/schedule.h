/* Brightness by the local time of day. Pure. */
#pragma once

#include "util/clock.h"
#include "util/error.h"

#define MAX_SCHEDULE 24

struct schedule {
	struct schedule_point {
		unsigned minute;     /* of the day */
		unsigned brightness; /* or BRIGHTNESS_AUTO */
	} points[MAX_SCHEDULE];      /* from midnight on */
	unsigned count;              /* 0, or at least 2 */
};

/* `07:00 100, 22:00 10`, in any order. */
bool schedule_parse(const char *text, struct schedule *schedule, struct error *error);

/* The point that holds at that wall time, and how long it is sure to. */
struct schedule_point schedule_at(const struct schedule *schedule, nsec_t wall, nsec_t *holds_for);
