/* Finds the lamps that a name, a number or a list stands for. Pure. */
#pragma once

#include "render/surface.h"

/* On a surface of segments, these are the cells whose colons are meant. */
struct lamp_list {
	const struct surface *surface;
	unsigned *cells; /* from 0; the caller frees them */
	size_t count;
};

/* Looks in an array of surfaces: among their lamps first, and then for a colon. */
bool lamps_find(const struct surface *surfaces, unsigned count, const char *name,
                struct lamp_list *list, struct error *error);
