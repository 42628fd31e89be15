/*
 * Turns the events of one input device into presses. Pure. Start from `{0}`.
 *
 * A keyboard sends a scancode along with each key, so a scancode counts only where there is no key.
 * That is how the kernel reports each frame from a remote control that its own keymap lacks.
 */
#pragma once

#include <linux/input.h>

#include "sources/hold.h"
#include "sources/keymap.h"

/* A remote control repeats its frame every 114 ms while a key is held, and one may get lost. */
#define FRAME_GAP (250 * MILLISECOND)

struct decoder {
	struct hold hold;   /* of keys, which its owner makes repeat */
	struct stroke last; /* whether it is bound or not */

	/* The rest is private. */
	struct hold code_hold;
	nsec_t code_heard_at;
	unsigned key_down;               /* the latest, or 0 */
	bool has_code, has_key, is_torn; /* of the report so far */
	uint32_t code;
};

/* Says whether the event makes a press. */
bool decoder_feed(struct decoder *decoder, const struct keymap *keymap,
                  const struct input_event *event, struct press *press);
