/* Chooses among the few duty cycles of a chip that dims by itself. Pure. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/*
 * The index in `duties`, which rise and may have any unit, for a brightness of 0 to 100. 1 is the
 * first and 100 the last, and those between are spread by how bright they look.
 */
unsigned dimming_step(unsigned brightness, const uint8_t *duties, size_t count);
