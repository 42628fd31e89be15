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

void bar_draw(const struct bar *bar, const struct surface *surface, struct picture *picture)
{
	unsigned a_cell = surface->kind->bar_steps, steps = surface->width * a_cell;
	unsigned lit = lround(CLAMP(bar->percent, 0, 100) * steps / 100);

	/* Nearly full must not pass for full, nor a little for nothing. */
	if (bar->percent < 100)
		lit = MIN(lit, steps - 1);
	if (bar->percent > 0)
		lit = MAX(lit, 1);

	for (unsigned step = 0; step < lit; step++) {
		double middle = MIN((step + 0.5) * 100 / steps, bar->percent);
		enum colour colour = middle > bar->red      ? COLOUR_RED
		                     : middle > bar->orange ? COLOUR_ORANGE
		                                            : COLOUR_GREEN;

		for (int y = 0; y < (int)surface->height; y += MASK_BITS)
			picture_set(picture, (int)(step / a_cell), y,
			            surface->kind->bar_masks[step % a_cell],
			            surface_colour(surface, colour));
	}
}
