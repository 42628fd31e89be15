/* Finds the display and field of a name such as `front.digits`. For the main thread. */
#pragma once

#include "display/displays.h"

/* Valid until the next reload. */
struct target {
	struct display *display;
	struct layer *layer;  /* the named field's, or the first's */
	unsigned layer_count; /* 1 for a named field, else all of the display's */
};

bool target_find(const struct displays *displays, const char *name, struct target *target,
                 struct error *error);
