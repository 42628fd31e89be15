#include "render/bar.h"

#include <math.h>
#include <string.h>

#include "util/alloc.h"

bool bar_parse_percent(const char *text, double *percent)
{
	char *number = xstrndup(text, strcspn(text, "%"));
	bool ok = parse_plain_real(parse_trim(number), percent);

	free(number);
	return ok;
}

unsigned bar_count_steps(double percent, unsigned steps)
{
	unsigned lit = lround(CLAMP(percent, 0, 100) * steps / 100);

	if (percent < 100)
		lit = MIN(lit, steps - 1);
	return percent > 0 ? MAX(lit, 1) : lit;
}

void bar_draw(const struct bar *bar, const struct surface *surface, struct picture *picture)
{
	unsigned a_cell = surface->kind->bar_steps, steps = surface->width * a_cell;
	unsigned lit = bar_count_steps(bar->percent, steps);

	for (unsigned step = 0; step < lit; step++) {
		double middle = MIN((step + 0.5) * 100 / steps, bar->percent);
		enum colour colour = middle > bar->red      ? COLOUR_RED
		                     : middle > bar->orange ? COLOUR_ORANGE
		                                            : COLOUR_GREEN;

		for (int y = 0; y < (int)surface->height; y += 2 * MASK_BITS)
			picture_set_wide(picture, (int)(step / a_cell), y,
			                 surface->kind->bar_masks[step % a_cell],
			                 surface_colour(surface, colour));
	}
}
