/* The handlers of the verbs, by the file that they are in. verbs.c has the table. */
#pragma once

#include "control/request.h"

typedef bool verb_handler(struct request *request);

/* showing.c */
verb_handler verb_text, verb_mask, verb_bar, verb_lamp, verb_colour, verb_brightness, verb_blink,
	verb_clear;

/* raw.c */
verb_handler verb_write, verb_read, verb_append, verb_pointer, verb_glyph;

/* asking.c */
verb_handler verb_get, verb_list, verb_picture, verb_status;
