/* Makes a row of LEDs on pins as long as the config's list of pins, and names its lamps. */
#pragma once

#include "config/keys.h"
#include "panel/panel.h"

/* Gives a field of lamps the names in the list, in place of those that it has. */
bool lamps_read_names(struct field *field, const char *text, struct error *error);

/* For a [display] section of any panel, in which `pins` lists that many. */
void lamps_apply(const struct section *section, unsigned pin_count, struct panel *panel,
                 struct problems *problems);
