/* Finds the display and zone that a name such as `front.digits` stands for. Pure. */
#pragma once

#include "config/display.h"

struct target_index {
	unsigned display;
	unsigned zone;       /* the named one, or 0 */
	unsigned zone_count; /* 1 for a named zone, else all of the display's */
};

bool target_resolve(struct display_config *const *displays, unsigned count, const char *name,
                    struct target_index *index, struct error *error);
