/* A JSON object as a table of counters, which has no member for a count of 0. */
#pragma once

#include "clients/common/json.h"

static inline void tally_add(json_t *tally, const char *key, int change)
{
	json_int_t count = integer_at(tally, key) + change;

	if (count)
		json_object_set_new(tally, key, json_integer(count));
	else
		json_object_del(tally, key);
}
