/* Draws a field that is a screen, of pixels or of characters, in a terminal. Pure. */
#pragma once

#include "clients/ctl/cell.h"

/* Needs Unicode. A character holds 1 x 2 pixels, or 2 x 4 if `width` is too small. */
struct canvas screen_draw_pixels(const struct cell_style *style, const struct picture *lit,
                                 int width);

struct canvas screen_draw_characters(const struct cell_style *style, const struct picture *lit);
