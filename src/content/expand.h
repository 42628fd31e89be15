/* Fills the time and the values into a part of a template. Pure. */
#pragma once

#include "content/context.h"
#include "content/template.h"

/* The text now, for the caller to free. Lowers *next to when its time changes. */
char *part_expand(const struct part *part, const struct render_context *context, nsec_t *next);

/* Adds a number, a word, or dashes for a value that is missing. */
void value_format(struct buffer *text, const struct value *value, struct value_format format);
