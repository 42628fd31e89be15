/* A JSON object as a table of counters, which has no member for a count of 0. */
#pragma once

#include <jansson.h>

static inline json_int_t tally_get(const json_t *tally, const char *key)
{
	return json_integer_value(json_object_get(tally, key));
}

static inline void tally_add(json_t *tally, const char *key, int change)
{
	json_int_t count = tally_get(tally, key) + change;

	if (count)
		json_object_set_new(tally, key, json_integer(count));
	else
		json_object_del(tally, key);
}
