/* Shows one text with an effect, as a function of the time since it began. Pure. */
#pragma once

#include "content/lights.h"
#include "content/rendered_text.h"

/* An effect is an entrance, and then a cycle that repeats or a picture that stands. */
struct timing {
	nsec_t step;
	nsec_t entrance;
	nsec_t cycle; /* 0 if it stands */
};

struct timing effect_timing(const struct rendered_text *text, const struct surface *surface,
                            nsec_t scan);

/* How long a text is shown when others wait: its dwell, but at least its entrance and whole cycles.
 */
nsec_t effect_length(const struct style *style, const struct timing *timing);

/* Draws on dark lights. `before` is what the surface showed when the text began. */
void effect_draw(const struct rendered_text *text, const struct surface *surface,
                 const struct timing *timing, nsec_t elapsed, enum colour colour,
                 const struct picture *before, struct lights *lights);
