/* The keys of a display that say what `brightness = auto` follows. */
#pragma once

#include "config/keys.h"

/* For a struct ambient_config. */
extern const struct key ambient_keys[];

key_parser key_brightness; /* unsigned: 0 to 100, or BRIGHTNESS_AUTO */
