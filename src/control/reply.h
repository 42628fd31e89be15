/* Writes the data lines of an answer. */
#pragma once

#include "control/request.h"

/* Adds a data line; `text` may hold anything. */
void reply_line(struct request *request, const char *text);

/* Adds ` key=value` to a record, in quotes if it needs them. */
void reply_pair(struct request *request, const char *key, const char *value);
void reply_flag(struct request *request, const char *key, bool value);

/* These begin a record, to which the caller adds pairs and the line's end. */
void reply_begin_display(struct request *request, const struct display *display);
void reply_begin_field(struct request *request, const struct display *display,
                       const struct surface *surface);

/* A `source` or `value` record. */
void reply_value(struct request *request, const char *kind, const struct value_info *info);

/* Adds a pair with the value, if there is one. */
void reply_reading(struct request *request, const char *key, const struct value *value);
