/* Finds a GPIO chip by what it is, since its number changes between boards and kernels. */
#pragma once

#include "bus/gpio.h"
#include "util/error.h"

/* The labels of the header's chip. */
#define GPIOCHIP_PI_ZERO_TO_3 "pinctrl-bcm2835"
#define GPIOCHIP_PI_4 "pinctrl-bcm2711"
#define GPIOCHIP_PI_5 "pinctrl-rp1"

/* Whether `name` stands for the chip of a Pi's header: it is empty, or that chip's label. */
bool gpiochip_is_header(const char *name);

/* Opens the chip with that label, path or device name; for an empty name, the header's. */
bool gpiochip_find(struct gpio_chip *chip, const char *name, struct error *error);

/* Checks that the pin exists and is free. `role` is what the config calls it. */
bool gpiochip_check_pin(struct gpio_chip *chip, unsigned pin, const char *role,
                        struct error *error);

/* Whether the chip's driver says that it goes on driving an output that has been given back. */
bool gpiochip_keeps_outputs(const struct gpio_chip *chip);
