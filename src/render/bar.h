/* Bar graphs on every kind of surface. Pure. */
#pragma once

#include "render/surface.h"

struct bar {
	double percent;
	double orange, red; /* where those colours begin */
};

#define BAR_DEFAULTS ((struct bar){.orange = 70, .red = 90})

/* Whether a message's text is a number, up to any percent sign. */
bool bar_parse_percent(const char *text, double *percent);

/* How many of its steps a bar has lit. Nearly full does not pass for full, nor a little for
 * nothing. */
unsigned bar_count_steps(double percent, unsigned steps);

/* Adds the bar to a picture of the surface's size. */
void bar_draw(const struct bar *bar, const struct surface *surface, struct picture *picture);
