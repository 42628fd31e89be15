/* The type of key that names GPIO pins, in the spellings that people use for them. */
#pragma once

#include "bus/port.h"
#include "config/keys.h"

struct key_pins {
	struct gpio_pin pins[MAX_SELECT_LINES];
	size_t count;
};

key_parser key_pins; /* struct key_pins, with up to max */
