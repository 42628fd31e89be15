/* Finds the lamps that a name, a number or a list stands for. Pure. */
#pragma once

#include "panel/field.h"

/* On a field of segments, these are the cells whose colons are meant. */
struct lamp_list {
	const struct field *field;
	unsigned *cells; /* from 0; the caller frees them */
	size_t count;
};

/* Looks in `field_count` neighbouring fields: among their lamps first, and then for a colon. */
bool lamps_find(const struct field *fields, unsigned field_count, const char *name,
                struct lamp_list *list, struct error *error);
