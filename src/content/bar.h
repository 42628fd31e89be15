/* Bar graphs on every kind of field. Pure. */
#pragma once

#include "content/light.h"

struct bar {
	double percent;
	double orange, red; /* where those colours begin */
};

#define BAR_DEFAULTS ((struct bar){.orange = 70, .red = 90})

void bar_draw(const struct bar *bar, const struct field *field, cell_t *cells);
