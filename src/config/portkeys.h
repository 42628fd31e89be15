/* The keys of a display that say what it is connected to, checked against what its chip needs. */
#pragma once

#include "config/claims.h"
#include "config/pins.h"
#include "panel/panel.h"

/* Start from `{0}`. */
struct port_keys {
	struct port_spec spec;
	struct key_pins clock, data, latch, enable, reset, dc, rs, e, backlight, select, pins;
	uint32_t inverted; /* a bit for each of those keys */
};

extern const struct key port_key_table[];

/*
 * Completes keys->spec, and the panel's polarity, from the keys that could be read. A port that is
 * virtual by then needs no pins.
 */
void port_keys_resolve(struct port_keys *keys, const struct section *section, struct panel *panel,
                       struct claims *claims, struct problems *problems);
