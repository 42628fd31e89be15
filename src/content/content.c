#include "content/content.h"

#include "content/draw.h"
#include "util/alloc.h"

/* A whole field and its parts take turns of this length, if they have messages of one priority. */
#define SLICE (5 * SECOND)

void content_bind(struct content *content, const struct panel *panel,
                  const struct surface *surfaces, unsigned count, struct observer observer)
{
	struct zone *zones = xcalloc(count, sizeof(*zones));
	struct picture whole;

	for (unsigned i = 0; i < count; i++) {
		FOR_EACH(old, content->zones, content->zone_count) {
			if (old->surface && surface_is_like(old->surface, &surfaces[i])) {
				zones[i] = *old;
				*old = (struct zone){0};
			}
		}
		if (zones[i].surface)
			zone_rebind(&zones[i], &surfaces[i]);
		else
			zone_init(&zones[i], &surfaces[i], observer);
	}
	content_finish(content);
	*content = (struct content){panel, zones, .zone_count = count};
	panel_init_picture(panel, &whole);
	lights_init(&content->lights, whole.width, whole.height);
	picture_finish(&whole);
}

void content_finish(struct content *content)
{
	FOR_EACH(zone, content->zones, content->zone_count)
		zone_finish(zone);
	free(content->zones);
	lights_finish(&content->lights);
}

/* The highest priority in a zone, once the lifetimes that are over have ended. */
static int top_at(struct zone *zone, nsec_t now)
{
	scheduler_count(&zone->scheduler, now, !zone->scheduler.is_paused);
	zone_expire(zone, now);
	return scheduler_top(&zone->scheduler);
}

/* Where the config has parted a field into zones, either they show or the whole field does. */
static nsec_t share_field(struct content *content, struct zone *whole, nsec_t now)
{
	const struct field *field = whole->surface->field;
	int parts = -1;

	FOR_EACH(zone, content->zones, content->zone_count) {
		int top = zone != whole && zone->surface->field == field ? top_at(zone, now) : -1;

		parts = MAX(parts, top);
	}

	int own = parts < 0 ? 0 : top_at(whole, now);
	bool is_time_up = now >= whole->swapped_at + SLICE;
	bool is_hidden = own == parts ? whole->is_hidden != is_time_up : own < parts;

	if (is_hidden != whole->is_hidden)
		whole->swapped_at = now;
	whole->is_hidden = is_hidden;
	FOR_EACH(zone, content->zones, content->zone_count)
		if (zone != whole && zone->surface->field == field)
			zone->is_hidden =
				!whole->is_hidden && scheduler_top(&whole->scheduler) >= 0;
	return own == parts ? whole->swapped_at + SLICE : NEVER;
}

nsec_t content_advance(struct content *content, const struct render_context *context,
                       bool is_visible)
{
	nsec_t next = NEVER;

	FOR_EACH(zone, content->zones, content->zone_count) {
		nsec_t slice =
			zone->surface->is_part ? NEVER : share_field(content, zone, context->now);
		nsec_t change = zone_advance(zone, context, is_visible && !zone->is_hidden,
		                             &content->lights);

		next = MIN(next, MIN(slice, change));
	}
	return next;
}

nsec_t content_draw(struct content *content, nsec_t time)
{
	nsec_t next = NEVER;

	lights_clear(&content->lights);
	FOR_EACH(zone, content->zones, content->zone_count) {
		nsec_t change = zone->is_hidden ? NEVER : zone_draw(zone, time, &content->lights);

		next = MIN(next, change);
	}
	return next;
}

void content_hold_back(struct content *content, nsec_t delay)
{
	FOR_EACH(zone, content->zones, content->zone_count)
		if (zone->page.timing.cycle || zone->page.timing.entrance)
			scheduler_hold_back(&zone->scheduler, delay);
}

/* Encodes the LEDs whose rates of blinking are bits of `rates`, and says whether there are any. */
static bool encode(const struct content *content, unsigned rates, struct frame *frame)
{
	struct picture picture;

	lights_flatten(&content->lights, rates, &picture);

	bool is_lit = panel_encode(content->panel, &picture, frame);

	picture_finish(&picture);
	return is_lit;
}

nsec_t content_encode(const struct content *content, unsigned brightness, nsec_t time,
                      struct scene *scene)
{
	const struct board *board = &content->panel->board;
	const struct chip_ops *ops = &board->chip->family->ops;
	unsigned rates = 0;
	nsec_t next = NEVER;

	scene_clear(scene);
	scene->brightness = brightness;
	if (brightness == 0)
		return NEVER;
	for (enum blink rate = BLINK_SLOW; rate < BLINK_RATES; rate++) {
		if (!picture_is_dark(&content->lights.at[rate])) {
			rates |= BIT(rate);
			next = MIN(next, blink_next_change(rate, time));
		}
	}
	if (__builtin_popcount(rates) == 1 && ops->can_blink &&
	    ops->can_blink(board, picture_is_dark(&content->lights.at[BLINK_OFF]))) {
		scene->blink = __builtin_ctz(rates);
		scene->is_lit = encode(content, ALL_RATES, &scene->frame);
		scene->blinks_whole = !encode(content, BIT(BLINK_OFF), &scene->alternate);
		return NEVER;
	}
	scene->is_lit = encode(content, blink_lit_rates(time), &scene->frame);
	return next;
}

struct zone *content_find_priority(const struct content *content, enum priority priority)
{
	struct zone *found = NULL;

	FOR_EACH(zone, content->zones, content->zone_count)
		if (scheduler_first(&zone->scheduler, priority) && (!found || found->is_hidden))
			found = zone;
	return found;
}
