#include "content/effect.h"

#include <stdlib.h>

#include "render/bar.h"

#define TYPING_STEP (200 * MILLISECOND)

/* Which part of the strip is in view. */
struct view {
	int64_t offset;  /* of the surface's first cell in the strip */
	int64_t visible; /* cells of the strip */
};

static enum effect effect_on(const struct rendered_text *text, const struct surface *surface)
{
	enum effect effect = text->style.effect;
	bool rolls = effect == EFFECT_ROLL_UP || effect == EFFECT_ROLL_DOWN;

	if (text->is_bar && effect != EFFECT_BLINK)
		return EFFECT_STATIC;
	if (rolls && !surface->kind->has_rows)
		return EFFECT_STATIC;
	return effect == EFFECT_SCROLL_LEFT ? EFFECT_SCROLL : effect;
}

static int64_t overhang(const struct rendered_text *text, const struct surface *surface)
{
	return (int64_t)text->strip.length - surface->width;
}

static int64_t steps_in(nsec_t time, nsec_t step)
{
	return MAX((time + step / 2) / step, 1);
}

struct timing effect_timing(const struct rendered_text *text, const struct surface *surface,
                            nsec_t scan)
{
	enum effect effect = effect_on(text, surface);
	nsec_t step = text->style.step;
	int64_t entrance = 0, cycle;

	if (!step)
		step = effect == EFFECT_TYPEWRITER ? TYPING_STEP : surface->kind->step;
	if (scan)
		step = steps_in(step, scan) * scan;

	int64_t pause = steps_in(text->style.pause, step), extra = overhang(text, surface);

	if (effect == EFFECT_SCROLL || effect == EFFECT_SCROLL_RIGHT)
		cycle = (int64_t)text->strip.length + surface->width;
	else if (effect == EFFECT_BOUNCE)
		cycle = extra ? 2 * (pause + llabs(extra) - 1) : 0;
	else if (effect == EFFECT_TYPEWRITER)
		cycle = MAX((int64_t)text->glyphs + pause, DIV_ROUND_UP(text->style.dwell, step));
	else
		cycle = extra > 0 ? 2 * pause + extra - 1 : 0;
	if (effect == EFFECT_WIPE)
		entrance = surface->width;
	else if (effect == EFFECT_ROLL_UP || effect == EFFECT_ROLL_DOWN)
		entrance = surface->height;
	return (struct timing){step, entrance * step, cycle * step};
}

nsec_t effect_length(const struct style *style, const struct timing *timing)
{
	nsec_t rest = MAX(style->dwell - timing->entrance, 1);

	return timing->entrance + (timing->cycle ? DIV_ROUND_UP(rest, timing->cycle) * timing->cycle
	                                         : MAX(rest, timing->entrance ? style->pause : 0));
}

/* The cells that the first `glyphs` characters take. */
static int64_t typed_length(const struct strip *strip, int64_t glyphs)
{
	size_t length = 0;

	while (length < strip->length && (glyphs -= strip->cells[length].starts_glyph) >= 0)
		length++;
	return (int64_t)length;
}

static struct view view_at(const struct rendered_text *text, const struct surface *surface,
                           int64_t pause, int64_t steps)
{
	int64_t length = (int64_t)text->strip.length, extra = overhang(text, surface);
	int64_t travel = llabs(extra), half = pause + travel - 1, typed;

	switch (effect_on(text, surface)) {
	case EFFECT_SCROLL:
		return (struct view){steps + 1 - surface->width, length};
	case EFFECT_SCROLL_RIGHT:
		return (struct view){length - 1 - steps, length};
	case EFFECT_BOUNCE:
		steps = steps < half ? CLAMP(steps - pause + 1, 0, travel)
		                     : travel - CLAMP(steps - half - pause + 1, 0, travel);
		return (struct view){extra < 0 ? -steps : steps, length};
	case EFFECT_TYPEWRITER:
		typed = typed_length(&text->strip, steps + 1);
		return (struct view){MAX(typed - surface->width, 0), typed};
	default:
		return (struct view){CLAMP(steps - pause + 1, 0, MAX(extra, 0)), length};
	}
}

/* The new picture has replaced `done` cells of the old. */
static void wipe(unsigned done, const struct picture *before, struct lights *lights)
{
	struct picture rest;

	for (int rate = 0; rate < BLINK_RATES; rate++)
		picture_clear_cells(&lights->at[rate], done, before->width);
	picture_init_copy(&rest, before);
	picture_clear_cells(&rest, 0, done);
	picture_add(&lights->at[BLINK_OFF], 0, 0, &rest);
	picture_finish(&rest);
}

/* The old picture has moved down by that many rows. A blank row parts it from the new. */
static void roll(int down, const struct picture *before, struct lights *lights)
{
	int distance = (int)before->height + 1;
	struct picture arriving;

	lights_flatten(lights, ALL_RATES, &arriving);
	lights_clear(lights);
	picture_add(&lights->at[BLINK_OFF], 0, down, before);
	picture_add(&lights->at[BLINK_OFF], 0, down > 0 ? down - distance : down + distance,
	            &arriving);
	picture_finish(&arriving);
}

static void draw_view(const struct strip *strip, const struct surface *surface, struct view view,
                      enum colour colour, struct lights *lights)
{
	int top = surface_line_top(surface);

	for (int64_t index = MAX(view.offset, 0);
	     index < MIN(view.visible, view.offset + surface->width); index++) {
		const struct strip_cell *cell = &strip->cells[index];
		enum colour own = surface_colour(surface, cell->colour ? cell->colour : colour);
		int x = (int)(index - view.offset);

		picture_set(&lights->at[BLINK_OFF], x, top, cell->mask & ~cell->blinking, own);
		picture_set(&lights->at[BLINK_MEDIUM], x, top, cell->blinking, own);
	}
}

void effect_draw(const struct rendered_text *text, const struct surface *surface,
                 const struct timing *timing, nsec_t elapsed, enum colour colour,
                 const struct picture *before, struct lights *lights)
{
	enum effect effect = effect_on(text, surface);
	nsec_t in_cycle = timing->cycle ? MAX(elapsed - timing->entrance, 0) % timing->cycle : 0;
	int64_t pause = steps_in(text->style.pause, timing->step);
	struct bar bar = BAR_DEFAULTS;

	bar.percent = text->percent;
	if (text->is_bar)
		bar_draw(&bar, surface, &lights->at[BLINK_OFF]);
	else
		draw_view(&text->strip, surface,
		          view_at(text, surface, pause, in_cycle / timing->step),
		          text->style.colour ? text->style.colour : colour, lights);
	if (elapsed < timing->entrance) {
		int done = (int)(elapsed / timing->step) + 1;

		if (effect == EFFECT_WIPE)
			wipe(done, before, lights);
		else
			roll(effect == EFFECT_ROLL_DOWN ? done : -done, before, lights);
	}
	if (effect == EFFECT_BLINK)
		lights_gather(lights, BLINK_MEDIUM);
}
