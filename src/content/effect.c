#include "content/effect.h"

#include <stdlib.h>

#include "render/bar.h"

#define TYPING_STEP (200 * MILLISECOND)
#define SCREEN_STEP (25 * MILLISECOND)

/* Which part of the strip is in view. Cells count from the end at which the text is read first. */
struct view {
	int64_t offset;  /* of the surface's first cell in the strip */
	int64_t visible; /* cells of the strip */
};

/* Where a text that is too long stops at each end, and for how many steps it rests there. */
struct stops {
	int64_t first, last;
	int64_t first_rest, last_rest;
};

bool effect_passes(enum effect effect)
{
	return effect >= EFFECT_SCROLL && effect <= EFFECT_SCROLL_RIGHT;
}

static bool rolls(const struct style *style, const struct surface *surface)
{
	return surface->kind->has_rows &&
	       (style->effect == EFFECT_ROLL_UP || style->effect == EFFECT_ROLL_DOWN);
}

/* In the direction of reading, where EFFECT_SCROLL is forward and EFFECT_SCROLL_RIGHT backward. */
static enum effect movement_of(const struct rendered_text *text)
{
	enum effect effect = text->is_bar ? EFFECT_STATIC : text->style.effect;

	if (effect == EFFECT_SCROLL_LEFT || effect == EFFECT_SCROLL_RIGHT)
		return (effect == EFFECT_SCROLL_LEFT) != text->strip.is_right_to_left
		               ? EFFECT_SCROLL
		               : EFFECT_SCROLL_RIGHT;
	return effect;
}

static int64_t overhang(const struct rendered_text *text, const struct surface *surface)
{
	return text->is_bar ? 0 : (int64_t)text->strip.length - surface->width;
}

static int64_t steps_in(nsec_t time, nsec_t step)
{
	return MAX((time + step / 2) / step, 1);
}

/* Whether the edge of the surface would split a number if that many cells lay before it. */
static bool splits_number(const struct strip *strip, int64_t cells)
{
	int64_t index = strip->is_right_to_left ? (int64_t)strip->length - cells : cells;

	return index >= 0 && index < (int64_t)strip->length && strip->cells[index].continues_number;
}

/*
 * A text that is too long rests at its start and at its end. Where an edge would then split a
 * number, it rests with all of that number out of view. If that leaves nothing in view, it does not
 * rest.
 */
static struct stops find_stops(const struct rendered_text *text, const struct surface *surface,
                               nsec_t step)
{
	int64_t pause = steps_in(text->style.pause, step), extra = overhang(text, surface),
		width = surface->width;
	struct stops stops = {0, extra, pause, pause};

	while (extra > 0 && splits_number(&text->strip, stops.first + width))
		stops.first--;
	while (extra > 0 && splits_number(&text->strip, stops.last))
		stops.last++;
	if (stops.first + width == 0)
		stops.first_rest = 1;
	if (extra > 0 && stops.last == (int64_t)text->strip.length)
		stops.last_rest = 1;
	return stops;
}

bool effect_moves(const struct rendered_text *text, const struct surface *surface)
{
	return effect_cycle(text, surface, &(struct timing){.step = SECOND}) != 0;
}

struct timing effect_pace(const struct style *style, const struct surface *surface, nsec_t scan,
                          unsigned moving_rows)
{
	bool is_pixel_screen = surface->field->is_screen && surface->kind->has_rows;
	int64_t entrance = style->effect == EFFECT_WIPE ? surface->width
	                   : rolls(style, surface)      ? surface->height
	                                                : 0;
	nsec_t step = style->step;

	if (!step)
		step = style->effect == EFFECT_TYPEWRITER ? TYPING_STEP
		       : is_pixel_screen                  ? SCREEN_STEP
		                                          : surface->kind->step;

	/*
	 * In one scan, a screen's bus can send half of its rows. If more rows move, a picture takes
	 * two scans, and the text keeps its speed by moving several pixels at once.
	 */
	if (is_pixel_screen && (entrance || 2 * moving_rows > surface->field->rows))
		scan *= 2;

	int64_t stride = is_pixel_screen ? steps_in(scan, step) : 1;

	if (scan)
		step = steps_in(step * stride, scan) * scan / stride;
	return (struct timing){step, step * stride, DIV_ROUND_UP(entrance, stride) * stride * step,
	                       0};
}

nsec_t effect_cycle(const struct rendered_text *text, const struct surface *surface,
                    const struct timing *timing)
{
	struct stops stops = find_stops(text, surface, timing->step);
	int64_t travel = llabs(stops.last - stops.first),
		rests = stops.first_rest + stops.last_rest;
	enum effect effect = movement_of(text);

	if (effect_passes(effect))
		return ((int64_t)text->strip.length + surface->width) * timing->step;
	if (effect == EFFECT_TYPEWRITER)
		return MAX((int64_t)text->glyphs + steps_in(text->style.pause, timing->step),
		           DIV_ROUND_UP(text->style.dwell, timing->step)) *
		       timing->step;
	if (effect == EFFECT_BOUNCE)
		return travel ? (rests + 2 * (travel - 1)) * timing->step : 0;
	return stops.last > 0 ? (rests + travel - 1) * timing->step : 0;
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

	while (strip->is_right_to_left && length < strip->length && glyphs > 0)
		glyphs -= strip->cells[strip->length - ++length].starts_glyph;
	while (!strip->is_right_to_left && length < strip->length &&
	       (glyphs -= strip->cells[length].starts_glyph) >= 0)
		length++;
	return (int64_t)length;
}

static struct view view_at(const struct rendered_text *text, const struct surface *surface,
                           nsec_t step, int64_t steps)
{
	struct stops stops = find_stops(text, surface, step);
	int64_t length = (int64_t)text->strip.length, travel = llabs(stops.last - stops.first);
	int64_t half = stops.first_rest + travel - 1,
		moved = CLAMP(steps - stops.first_rest + 1, 0, travel), typed;

	switch (movement_of(text)) {
	case EFFECT_SCROLL:
		return (struct view){steps + 1 - surface->width, length};
	case EFFECT_SCROLL_RIGHT:
		return (struct view){length - 1 - steps, length};
	case EFFECT_BOUNCE:
		if (steps >= half)
			moved = travel - CLAMP(steps - half - stops.last_rest + 1, 0, travel);
		return (struct view){stops.last < 0 ? -moved : stops.first + moved, length};
	case EFFECT_TYPEWRITER:
		typed = typed_length(&text->strip, steps + 1);
		return (struct view){MAX(steps + 1 >= (int64_t)text->glyphs
		                                 ? stops.last
		                                 : typed - surface->width,
		                         0),
		                     typed};
	default:
		return (struct view){stops.last > 0 ? stops.first + moved : 0, length};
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
		const struct strip_cell *cell =
			&strip->cells[strip->is_right_to_left ? (int64_t)strip->length - 1 - index
		                                              : index];
		enum colour own = surface_colour(surface, cell->colour ? cell->colour : colour);
		int x = (int)(strip->is_right_to_left ? surface->width - 1 - (index - view.offset)
		                                      : index - view.offset);

		picture_set_wide(&lights->at[BLINK_OFF], x, top, cell->mask & ~cell->blinking, own);
		picture_set_wide(&lights->at[BLINK_MEDIUM], x, top, cell->blinking, own);
	}
}

void effect_draw(const struct rendered_text *text, const struct surface *surface,
                 const struct timing *timing, nsec_t in_cycle, enum colour colour,
                 struct lights *lights)
{
	struct bar bar = BAR_DEFAULTS;

	bar.percent = text->percent;
	if (text->is_bar)
		bar_draw(&bar, surface, &lights->at[BLINK_OFF]);
	else
		draw_view(&text->strip, surface,
		          view_at(text, surface, timing->step, in_cycle / timing->step), colour,
		          lights);
}

void effect_finish_picture(const struct style *style, const struct surface *surface,
                           const struct timing *timing, nsec_t elapsed,
                           const struct picture *before, struct lights *lights)
{
	int done = (int)(MIN(elapsed, timing->entrance) / timing->step) + 1;

	if (elapsed < timing->entrance && style->effect == EFFECT_WIPE)
		wipe(MIN((unsigned)done, surface->width), before, lights);
	else if (elapsed < timing->entrance)
		roll(style->effect == EFFECT_ROLL_DOWN ? done : -done, before, lights);
	if (style->effect == EFFECT_BLINK)
		lights_gather(lights, BLINK_MEDIUM);
}
