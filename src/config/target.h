/* Finds the display and field that a name such as `front.digits` stands for. Pure. */
#pragma once

#include "config/display.h"

struct target_index {
	unsigned display;
	unsigned field;       /* the named one, or 0 */
	unsigned field_count; /* 1 for a named field, else all of the display's */
};

bool target_resolve(struct display_config *const *displays, unsigned count, const char *name,
                    struct target_index *index, struct error *error);
