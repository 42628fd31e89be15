#include "content/effect.h"

#include <stdlib.h>

#include "content/bar.h"
#include "util/alloc.h"

#define CELL_STEP (300 * MILLISECOND)
#define PIXEL_STEP (40 * MILLISECOND)
#define TYPING_STEP (200 * MILLISECOND)

/* Which part of the strip is in view. */
struct view {
	int64_t offset;  /* of the field's first cell in the strip */
	int64_t visible; /* cells of the strip */
};

static enum effect effect_on(const struct act *act, const struct field *field)
{
	enum effect effect = act->style.effect;
	bool rolls = effect == EFFECT_ROLL_UP || effect == EFFECT_ROLL_DOWN;

	if (act->is_bar && effect != EFFECT_BLINK)
		return EFFECT_STATIC;
	if (rolls && field->type != FIELD_MATRIX)
		return EFFECT_STATIC;
	return effect == EFFECT_SCROLL_LEFT ? EFFECT_SCROLL : effect;
}

static int64_t overhang(const struct act *act, const struct field *field)
{
	return (int64_t)act->strip.length - field->size;
}

static int64_t steps_in(nsec_t time, nsec_t step)
{
	return MAX((time + step / 2) / step, 1);
}

struct timing act_timing(const struct act *act, const struct field *field, nsec_t scan)
{
	enum effect effect = effect_on(act, field);
	nsec_t step = act->style.step;
	int64_t entrance = 0, cycle;

	if (!step)
		step = effect == EFFECT_TYPEWRITER   ? TYPING_STEP
		       : field->type == FIELD_MATRIX ? PIXEL_STEP
		                                     : CELL_STEP;
	if (scan)
		step = steps_in(step, scan) * scan;

	int64_t pause = steps_in(act->style.pause, step), extra = overhang(act, field);

	if (effect == EFFECT_SCROLL || effect == EFFECT_SCROLL_RIGHT)
		cycle = (int64_t)act->strip.length + field->size;
	else if (effect == EFFECT_BOUNCE)
		cycle = extra ? 2 * (pause + llabs(extra) - 1) : 0;
	else if (effect == EFFECT_TYPEWRITER)
		cycle = MAX((int64_t)act->glyphs + pause, DIV_ROUND_UP(act->style.dwell, step));
	else
		cycle = extra > 0 ? 2 * pause + extra - 1 : 0;
	if (effect == EFFECT_WIPE)
		entrance = field->size;
	else if (effect == EFFECT_ROLL_UP || effect == EFFECT_ROLL_DOWN)
		entrance = field->rows;
	return (struct timing){step, entrance * step, cycle * step};
}

/* The cells that the first `glyphs` characters take. */
static int64_t typed_length(const struct strip *strip, int64_t glyphs)
{
	size_t length = 0;

	while (length < strip->length && (glyphs -= strip->cells[length].starts_glyph) >= 0)
		length++;
	return (int64_t)length;
}

static struct view view_at(const struct act *act, const struct field *field, int64_t pause,
                           int64_t steps)
{
	int64_t length = (int64_t)act->strip.length, extra = overhang(act, field);
	int64_t travel = llabs(extra), half = pause + travel - 1, typed;

	switch (effect_on(act, field)) {
	case EFFECT_SCROLL:
		return (struct view){steps + 1 - field->size, length};
	case EFFECT_SCROLL_RIGHT:
		return (struct view){length - 1 - steps, length};
	case EFFECT_BOUNCE:
		steps = steps < half ? CLAMP(steps - pause + 1, 0, travel)
		                     : travel - CLAMP(steps - half - pause + 1, 0, travel);
		return (struct view){extra < 0 ? -steps : steps, length};
	case EFFECT_TYPEWRITER:
		typed = typed_length(&act->strip, steps + 1);
		return (struct view){MAX(typed - field->size, 0), typed};
	default:
		return (struct view){CLAMP(steps - pause + 1, 0, MAX(extra, 0)), length};
	}
}

static cell_t shift_rows(const struct field *field, cell_t cell, int down)
{
	cell_t red = (uint32_t)cell, green = cell >> CELL_GREEN_SHIFT,
	       full = field_full_mask(field);

	red = down > 0 ? red << down : red >> -down;
	green = down > 0 ? green << down : green >> -down;
	return (red & full) | (green & full) << CELL_GREEN_SHIFT;
}

/* Mixes what was there before into the picture, `done` steps into the entrance. */
static void enter(enum effect effect, const struct field *field, int done, const cell_t *before,
                  struct light *lights)
{
	int direction = effect == EFFECT_ROLL_DOWN ? 1 : -1;

	for (unsigned i = effect == EFFECT_WIPE ? done : 0; i < field->size; i++) {
		cell_t cell = before[i];

		/* A blank row parts the old text from the new. */
		if (effect != EFFECT_WIPE)
			cell = shift_rows(field, before[i], direction * done) |
			       shift_rows(field, lights[i].steady | lights[i].blinking,
			                  direction * (done - (int)field->rows - 1));
		lights[i] = (struct light){.steady = cell};
	}
}

static void draw_bar(const struct act *act, const struct field *field, struct light *lights)
{
	cell_t *cells = xcalloc(field->size, sizeof(*cells));
	struct bar bar = BAR_DEFAULTS;

	bar.percent = act->percent;
	bar_draw(&bar, field, cells);
	for (unsigned i = 0; i < field->size; i++)
		lights[i] = (struct light){.steady = cells[i]};
	free(cells);
}

static void draw_view(const struct strip *strip, const struct field *field, struct view view,
                      enum colour colour, struct light *lights)
{
	for (unsigned i = 0; i < field->size; i++) {
		int64_t index = view.offset + i;
		struct strip_cell cell = {0};

		if (index >= 0 && index < view.visible)
			cell = strip->cells[index];
		lights[i] =
			(struct light){light_of_mask(field, cell.mask & ~cell.blinking, colour),
		                       light_of_mask(field, cell.blinking, colour), BLINK_MEDIUM};
	}
}

void act_draw(const struct act *act, const struct field *field, const struct timing *timing,
              nsec_t elapsed, enum colour colour, const cell_t *before, struct light *lights)
{
	enum effect effect = effect_on(act, field);
	nsec_t in_cycle = timing->cycle ? MAX(elapsed - timing->entrance, 0) % timing->cycle : 0;
	int64_t pause = steps_in(act->style.pause, timing->step);

	if (act->is_bar)
		draw_bar(act, field, lights);
	else
		draw_view(&act->strip, field, view_at(act, field, pause, in_cycle / timing->step),
		          act->style.colour ? act->style.colour : colour, lights);
	if (elapsed < timing->entrance)
		enter(effect, field, (int)(elapsed / timing->step) + 1, before, lights);
	for (unsigned i = 0; effect == EFFECT_BLINK && i < field->size; i++)
		lights[i] = (struct light){0, lights[i].steady | lights[i].blinking, BLINK_MEDIUM};
}
