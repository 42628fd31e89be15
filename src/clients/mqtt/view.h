/*
 * What the daemon has, at one moment: the replies to `picture` and `messages` in the form that
 * reply_to_json gives them. Pure. Results are borrowed from the view unless said otherwise.
 */
#pragma once

#include "clients/common/json.h"

/* The message that a `text` request makes. */
#define MAIN_MESSAGE "main"

/* The display, or the field, that the daemon would take a target to mean. NULL if there is none. */
const json_t *view_display(const json_t *view, const char *target);
const json_t *view_field(const json_t *view, const char *target);

/* Gives each display its `auto`, and the brightness that is set: a picture has that of a probe. */
void view_add_status(json_t *view, const json_t *status);

/* `field` is DISPLAY.FIELD. NULL if there is none. */
const json_t *view_message(const json_t *view, const char *field, const char *name);

/* A field's name without that of its display. */
const char *field_short_name(const json_t *field);

/* The payload of a display's state topic, which the caller owns. */
json_t *view_state(const json_t *view, const json_t *display);
