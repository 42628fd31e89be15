/* The handlers of the verbs, by the file that they are in. verbs.c has the table. */
#pragma once

#include "control/request.h"

typedef bool verb_handler(struct request *request);

/* showing.c */
verb_handler verb_text, verb_mask, verb_bar, verb_lamp, verb_colour, verb_brightness, verb_blink,
	verb_clear;

/* raw.c */
verb_handler verb_write, verb_read, verb_append, verb_pointer, verb_glyph;

/* posting.c */
verb_handler verb_post, verb_drop, verb_wait, verb_messages;

/* storing.c */
verb_handler verb_store, verb_stored, verb_delete, verb_restore, verb_select;

/* valuing.c */
verb_handler verb_set, verb_unset, verb_value, verb_values, verb_reset, verb_autoreset;
void reply_value(struct request *request, const char *kind, const struct value_info *info);

/* pressing.c */
verb_handler verb_press, verb_keys;
void reply_key_devices(struct request *request);

/* picture.c */
verb_handler verb_get, verb_picture, verb_preview;

/* probing.c */
verb_handler verb_probe;

/* asking.c */
verb_handler verb_list, verb_status;
