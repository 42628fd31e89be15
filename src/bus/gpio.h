/*
 * The little of libgpiod that we use, the same for versions 1.6 and 2. Failures set errno. An
 * object belongs to one thread, and lines must be released before their chip is closed.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define GPIO_CONSUMER "leddisp"
#define GPIO_MAX_LINES 32

struct gpio_chip {
	struct gpiod_chip *handle;
	char label[32];
	unsigned size;
};

struct gpio_lines;

bool gpio_chip_open(struct gpio_chip *chip, const char *path);
void gpio_chip_close(struct gpio_chip *chip);

/* Whether the line is in use. The holder's name is empty if the kernel does not give one. */
bool gpio_chip_holder(struct gpio_chip *chip, unsigned pin, char *holder, size_t size);

/* Bit n of `levels` and of `changed` stands for pins[n]. */
struct gpio_lines *gpio_lines_request(struct gpio_chip *chip, const unsigned *pins, unsigned count,
                                      uint32_t levels);
bool gpio_lines_set(struct gpio_lines *lines, uint32_t levels, uint32_t changed);
void gpio_lines_release(struct gpio_lines *lines);

const char *gpio_library_version(void);
