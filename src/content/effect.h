/* Shows a text with an effect, as a function of the time since it began. Pure. */
#pragma once

#include "content/lights.h"
#include "content/rendered_text.h"

/* An effect is an entrance, and then a cycle that repeats or a picture that stands. */
struct timing {
	nsec_t step; /* a movement by one cell */
	nsec_t tick; /* a new picture; several steps at once where the bus is too slow for each */
	nsec_t entrance;
	nsec_t cycle; /* 0 if it stands */
};

/* Whether the text enters at one side and leaves at the other, so that it never rests. */
bool effect_passes(enum effect effect);
bool effect_moves(const struct rendered_text *text, const struct surface *surface);

/* All but the cycle, for a surface on which that many rows move. */
struct timing effect_pace(const struct style *style, const struct surface *surface, nsec_t scan,
                          unsigned moving_rows);
nsec_t effect_cycle(const struct rendered_text *text, const struct surface *surface,
                    const struct timing *timing);

/*
 * How long a text is shown when others are waiting: its dwell time, made longer so that its
 * entrance and its last cycle are complete.
 */
nsec_t effect_length(const struct style *style, const struct timing *timing);

/* Draws a text on dark lights, as it is that far into its cycle. */
void effect_draw(const struct rendered_text *text, const struct surface *surface,
                 const struct timing *timing, nsec_t in_cycle, enum colour colour,
                 struct lights *lights);

/* Does to a whole picture what its entrance or its blinking does. `before` is what it replaces. */
void effect_finish_picture(const struct style *style, const struct surface *surface,
                           const struct timing *timing, nsec_t elapsed,
                           const struct picture *before, struct lights *lights);
