/*
 * The little of libgpiod that we use, the same for versions 1.6 and 2. Failures set errno. An
 * object belongs to one thread, and lines must be released before their chip is closed.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "util/clock.h"

#define GPIO_CONSUMER "leddisp"
#define GPIO_MAX_LINES 32
#define GPIO_NAME_SIZE 32

/* A pin as a config names it. */
struct gpio_pin {
	char chip[GPIO_NAME_SIZE]; /* empty for the section's */
	unsigned line;
};

struct gpio_chip {
	struct gpiod_chip *handle;
	char name[GPIO_NAME_SIZE]; /* in /dev */
	char label[GPIO_NAME_SIZE];
	unsigned size;
};

enum gpio_drive {
	GPIO_PUSH_PULL,
	GPIO_OPEN_DRAIN, /* high lets the line go, with the pin's pull-up on */
};

enum gpio_pull {
	GPIO_PULL_UP,
	GPIO_PULL_DOWN,
};

struct gpio_edge {
	nsec_t time; /* as clock_now counts */
	bool is_high;
};

struct gpio_lines;
struct gpio_input;

bool gpio_chip_open(struct gpio_chip *chip, const char *path);
void gpio_chip_close(struct gpio_chip *chip);

/* Whether the line is in use. The holder's name is empty if the kernel does not give one. */
bool gpio_chip_holder(struct gpio_chip *chip, unsigned pin, char *holder, size_t size);

/* Outputs. Bit n of `levels` and of `changed` stands for pins[n]. */
struct gpio_lines *gpio_lines_request(struct gpio_chip *chip, const unsigned *pins, unsigned count,
                                      enum gpio_drive drive, uint32_t levels);
bool gpio_lines_set(struct gpio_lines *lines, uint32_t levels, uint32_t changed);

/* The level that pins[index] really has, which another chip can pull low if it is open-drain. */
bool gpio_lines_get(struct gpio_lines *lines, unsigned index, bool *is_high);
void gpio_lines_release(struct gpio_lines *lines);

/* One input, whose edges the kernel queues. They are not debounced. */
struct gpio_input *gpio_input_request(struct gpio_chip *chip, unsigned pin, enum gpio_pull pull);

/* Readable while edges wait. It stays the input's. */
int gpio_input_fd(const struct gpio_input *input);

/* Takes the oldest edge. It never waits: with none, it fails with EAGAIN. */
bool gpio_input_next(struct gpio_input *input, struct gpio_edge *edge);
bool gpio_input_get(struct gpio_input *input, bool *is_high);
void gpio_input_release(struct gpio_input *input);

const char *gpio_library_version(void);
