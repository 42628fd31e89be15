/* Finds the display and zone of a name such as `front.digits`. For the main thread. */
#pragma once

#include "display/displays.h"

/* Valid until the next reload. */
struct target {
	struct display *display;
	struct zone *zone;   /* the named one, or the first */
	unsigned zone_count; /* 1 for a named zone, else all of the display's */
};

bool target_find(const struct displays *displays, const char *name, struct target *target,
                 struct error *error);
