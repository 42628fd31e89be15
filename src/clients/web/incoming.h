/* An HTTP request, in a form that needs no HTTP library to read. */
#pragma once

#include <string.h>

#include "clients/common/json.h"

/* The objects hold clean strings. Whoever fills it in owns all of it. */
struct incoming {
	json_t *headers; /* under lower-case names; one that is repeated is joined with commas */
	json_t *query;
	struct buffer body;
	bool is_http_1_0;
};

/* NULL if the request has no such header. */
static inline const char *incoming_header(const struct incoming *incoming, const char *name)
{
	return json_string_value(json_object_get(incoming->headers, name));
}

/* What follows the prefix, in any letter case. NULL if the text lacks it, or is NULL itself. */
static inline const char *after_prefix(const char *text, const char *prefix)
{
	return text && strncasecmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix)
	                                                              : NULL;
}
