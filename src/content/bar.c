#include "content/bar.h"

#include <math.h>
#include <string.h>

#define LEFT_EDGE (BIT(4) | BIT(5))  /* segments e and f */
#define RIGHT_EDGE (BIT(1) | BIT(2)) /* b and c */

void bar_draw(const struct bar *bar, const struct field *field, cell_t *cells)
{
	unsigned a_cell = field_has_segments(field) ? 2 : 1, steps = field->size * a_cell;
	unsigned lit = lround(CLAMP(bar->percent, 0, 100) * steps / 100);

	/* Nearly full must not pass for full, nor a little for nothing. */
	if (bar->percent < 100)
		lit = MIN(lit, steps - 1);
	if (bar->percent > 0)
		lit = MAX(lit, 1);

	memset(cells, 0, field->size * sizeof(*cells));
	for (unsigned step = 0; step < lit; step++) {
		double middle = MIN((step + 0.5) * 100 / steps, bar->percent);
		uint32_t mask = a_cell == 1 ? field_full_mask(field)
		                : step % 2  ? RIGHT_EDGE
		                            : LEFT_EDGE;
		enum colour colour = middle > bar->red      ? COLOUR_RED
		                     : middle > bar->orange ? COLOUR_ORANGE
		                                            : COLOUR_GREEN;

		cells[step / a_cell] |= light_paint(field, mask, colour);
	}
}
