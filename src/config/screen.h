/* What panel files and configs say about an OLED or a character LCD, which has no LEDs to wire. */
#pragma once

#include "config/keys.h"
#include "panel/panel.h"

/* An OLED wears by how bright it is, and at this a quarter of its full current flows. */
#define OLED_BRIGHTNESS 50

/* Start from `{0}`. */
struct screen_keys {
	unsigned column_offset, row_pins, rom, backpack;
};

extern const struct key screen_key_table[];

/* Makes the field that was just added the panel's screen, or reports why the chip cannot. */
void screen_read_field(struct panel *panel, struct field *field, const struct section *section,
                       struct problems *problems);

/* For a [display] section of any panel: a key that does not suit it is an error. */
void screen_keys_apply(const struct screen_keys *keys, const struct section *section,
                       enum bus_kind bus, struct panel *panel, struct problems *problems);
