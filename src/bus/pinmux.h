/*
 * Finds the pins of a Pi that a running I2C, SPI, PWM or serial controller has. The kernel calls
 * such a line free and hands it out, and the controller does not get it back until the next boot.
 * This only reads sysfs, so it changes nothing, and it also works once the line has been taken.
 */
#pragma once

#include "bus/gpio.h"
#include "util/error.h"

#define PINMUX_PINS 64

struct pinmux {
	struct pin_owner {
		const struct controller_kind *kind; /* NULL if no controller has the pin */
		char name[GPIO_NAME_SIZE];
	} owners[PINMUX_PINS];
};

/* `sysfs` is where that is mounted. A chip that is not the header's has no such pins. */
void pinmux_read(struct pinmux *pinmux, const char *sysfs, const struct gpio_chip *chip);

/* Fails, and says what to do, if a controller has the pin. `role` is what the config calls it. */
bool pinmux_check(const struct pinmux *pinmux, unsigned pin, const char *role, struct error *error);
