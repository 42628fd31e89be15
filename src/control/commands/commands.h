/* The handlers of the verbs, by the file that they are in. verbs.c has the table. */
#pragma once

#include "control/reply.h"

typedef bool verb_handler(struct request *request);

/* show.c */
verb_handler verb_text, verb_mask, verb_bar, verb_lamp, verb_colour, verb_brightness, verb_power,
	verb_blink, verb_clear;

/* buffer.c */
verb_handler verb_write, verb_read, verb_append, verb_pointer, verb_glyph;

/* messages.c */
verb_handler verb_post, verb_drop, verb_wait, verb_messages, verb_forget;

/* stored.c */
verb_handler verb_store, verb_stored, verb_delete, verb_restore, verb_select;

/* values.c */
verb_handler verb_set, verb_unset, verb_value, verb_values, verb_reset, verb_autoreset, verb_rules;

/* keys.c */
verb_handler verb_press, verb_keys;

/* picture.c */
verb_handler verb_get, verb_picture, verb_preview;

/* probe.c */
verb_handler verb_probe;

/* status.c */
verb_handler verb_list, verb_status;
