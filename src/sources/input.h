/*
 * One of Linux's input devices: an infrared receiver, a keyboard or gpio-keys. It is opened
 * whenever it is there, and no other device is. For the main thread.
 */
#pragma once

#include <systemd/sd-event.h>

#include "sources/keymap.h"

struct input;

/*
 * `device` is a path if it starts with a slash, and else the device's name. It and the keymap must
 * outlive the input. Each stroke, bound or not, is also put in *last.
 */
struct input *input_create(sd_event *event, const char *device, const struct keymap *keymap,
                           struct press_listener listener, struct stroke *last);
void input_destroy(struct input *input);

/* Why it does not work, or NULL. */
const char *input_fault(const struct input *input);
struct stroke input_last_stroke(const struct input *input);
