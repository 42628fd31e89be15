/*
 * Push buttons between GPIO lines and ground. For the main thread, which they wake only while one
 * is being pressed, or to try a failed line again.
 */
#pragma once

#include <systemd/sd-event.h>

#include "bus/port.h"
#include "sources/press.h"

/* Plain data, zeroed before it is filled. */
struct buttons_config {
	char gpiochip[DEVICE_NAME_SIZE];
	unsigned wired; /* a bit for each key */
	unsigned pins[PAD_KEY_COUNT];
	char pin_chips[PAD_KEY_COUNT][GPIO_NAME_SIZE]; /* empty for a pin on `gpiochip` */
	nsec_t debounce;
};

static inline const char *buttons_chip_of(const struct buttons_config *config, enum pad_key key)
{
	return *config->pin_chips[key] ? config->pin_chips[key] : config->gpiochip;
}

struct buttons;

/* Copies the config. The listener is called from the event loop. */
struct buttons *buttons_create(sd_event *event, const struct buttons_config *config,
                               struct press_listener listener);
void buttons_destroy(struct buttons *buttons);

/* Why a wired button does not work, or NULL. */
const char *buttons_fault(const struct buttons *buttons, enum pad_key key);
