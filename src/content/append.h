/* Writing cell by cell at a pointer, as the MCA2X16 controller does. Pure. */
#pragma once

#include "content/zone.h"

/* Writes clean text into the main message of a zone that has a font. See zone_copy_main. */
void zone_append(struct zone *zone, const char *text, nsec_t now);
