/*
 * Finds out whether a port could be opened, also while a daemon drives it. It requests no line and
 * changes no setting, and all that it sends is an I2C address.
 */
#pragma once

#include "bus/port.h"

/* Gets each finding: what is in order, or a fault and its way out. */
typedef void probe_listener(void *data, bool is_good, const char *text);

struct pin_list {
	struct pin {
		const char *gpiochip; /* as the config names it */
		const char *role;     /* its key in the config */
		unsigned number;
	} all[LINE_COUNT];
	size_t count;
};

/* Moves the first pin, and all others on its chip, out of a list that is not empty. */
struct pin_list pin_list_take_chip(struct pin_list *pins);

/* The SPI, I2C and PWM devices of a port. */
void probe_devices(const struct port_spec *spec, probe_listener *listener, void *data);
void probe_pins(const struct pin_list *pins, probe_listener *listener, void *data);
