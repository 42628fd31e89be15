/* The fields of an HTML form, in either of its encodings. Pure. */
#pragma once

#include <jansson.h>

#include "util/buffer.h"

/*
 * An object of clean strings, which the caller owns. Anything that is not multipart is read as
 * key=value&key=value. Files are left out, and so is whatever is malformed.
 */
json_t *form_parse(const struct buffer *body, const char *content_type);
