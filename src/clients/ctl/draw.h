/* Draws the reply to `picture` so that it looks like the hardware. Pure. */
#pragma once

#include "clients/ctl/canvas.h"

/* Takes the data lines, and adds lines of text that are no wider than the style allows. */
void draw_picture(const char *data, const struct style *style, struct buffer *out);
