#include "content/draw.h"

static nsec_t lay_out(struct page *page, const struct zone *zone, const struct message *message,
                      size_t part, const struct render_context *context)
{
	struct page_setting setting = {zone->surface, zone->font, message_is_alert(message)};

	return page_update(page, &message->template.parts[part], &setting, context);
}

struct measuring {
	struct zone *zone;
	const struct render_context *context;
};

static struct part_times measure(void *data, const struct message *message)
{
	const struct measuring *measuring = data;
	const struct style *style = &message->options.style;
	struct zone *zone = measuring->zone;
	struct timing timing = {0};

	if (message->text) {
		zone->page_expires =
			lay_out(&zone->page, zone, message, message->part, measuring->context);
		style = &zone->page.style;
		timing = zone->page.timing;
	}

	/*
	 * A text that does not move counts as seen after its pause, or at once if its lifetime is
	 * too short for that.
	 */
	bool is_brief = message->options.ttl <= 2 * style->pause && !message->options.grace;
	nsec_t seen = timing.cycle ? timing.cycle : is_brief ? 0 : style->pause;
	nsec_t length = effect_length(style, &timing);

	return (struct part_times){length, MIN(timing.entrance + seen, length), timing.cycle};
}

nsec_t zone_advance(struct zone *zone, const struct render_context *context, bool is_visible,
                    const struct lights *shown)
{
	struct scheduler *scheduler = &zone->scheduler;
	unsigned switches = scheduler->switches;

	scheduler_count(scheduler, context->now, is_visible);

	nsec_t expiry = zone_expire(zone, context->now);
	nsec_t turn = scheduler_choose(scheduler, measure, &(struct measuring){zone, context});

	/* If the message has just been seen whole, its grace ends earlier than zone_expire knew. */
	if (scheduler->showing)
		expiry = MIN(expiry, message_deadline(scheduler->showing));
	if (scheduler->switches != switches) {
		picture_clear(&zone->before);
		for (int rate = 0; zone->page.timing.entrance && rate < BLINK_RATES; rate++)
			picture_add(&zone->before, -zone->surface->x, -zone->surface->y,
			            &shown->at[rate]);
	}
	return MIN(expiry, turn);
}

/* Returns when its movement takes the next step, or its text changes. */
static nsec_t draw_message(const struct zone *zone, nsec_t time, struct lights *lights)
{
	const struct message *message = zone->scheduler.showing;
	const struct timing *timing = &zone->page.timing;

	if (!message)
		return NEVER;
	if (!message->text) {
		picture_add(&lights->at[BLINK_OFF], 0, 0, &message->cells);
		return NEVER;
	}

	nsec_t elapsed = scheduler_elapsed(&zone->scheduler, time);
	nsec_t start = zone->scheduler.counted_at - message->served;
	nsec_t shift = surface_next_shift(zone->surface, time),
	       next = MIN(zone->page_expires, shift);

	page_draw(&zone->page, zone->surface,
	          &(struct page_view){elapsed, time, zone->modes.colour, &zone->before}, lights);
	if (zone->scheduler.is_paused || (!timing->cycle && elapsed >= timing->entrance))
		return next;
	return MIN(next, start + (elapsed / timing->tick + 1) * timing->tick);
}

static void draw_lamps(const struct surface *surface, const struct lamp *lamps,
                       struct lights *lights)
{
	for (int x = 0; lamps && x < (int)surface->width; x++) {
		if (!lamps[x].is_set)
			continue;
		for (int rate = 0; rate < BLINK_RATES; rate++)
			picture_unset(&lights->at[rate], x, 0, surface->kind->lamp, COLOUR_ANY);
		picture_set(&lights->at[lamps[x].blink], x, 0, surface->kind->lamp,
		            surface_colour(surface, lamps[x].colour));
	}
}

nsec_t zone_draw(const struct zone *zone, nsec_t time, struct lights *panel)
{
	const struct surface *surface = zone->surface;
	bool has_menu = scheduler_first(&zone->scheduler, PRIORITY_MENU);
	struct lights lights;

	lights_init(&lights, surface->width, surface->height);

	nsec_t next = draw_message(zone, time, &lights);

	/* An alert or a menu has its zone to itself. */
	if (!has_menu && !scheduler_first(&zone->scheduler, PRIORITY_ALERT))
		for (int layer = 0; layer < LAMP_LAYERS; layer++)
			draw_lamps(surface, zone->lamps[layer], &lights);
	if (zone->modes.blink != BLINK_OFF && !has_menu)
		lights_gather(&lights, zone->modes.blink);
	for (int rate = 0; rate < BLINK_RATES; rate++) {
		picture_intersect(&lights.at[rate], &surface->wired);
		picture_add(&panel->at[rate], surface->x, surface->y, &lights.at[rate]);
	}
	lights_finish(&lights);
	return next;
}

nsec_t zone_preview(const struct zone *zone, const struct message *message,
                    const struct render_context *context, nsec_t elapsed, struct picture *picture)
{
	const struct surface *surface = zone->surface;
	size_t parts = message->template.part_count;
	struct page page = {0};
	struct lights lights;
	nsec_t round = 0;

	for (size_t part = 0; part < parts; part++) {
		lay_out(&page, zone, message, part, context);
		round += effect_length(&page.style, &page.timing);
	}
	lights_init(&lights, surface->width, surface->height);
	picture_init(picture, surface->width, surface->height);

	/* Each part that has begun is drawn over the end of the one before. */
	nsec_t left = elapsed % MAX(round, 1);

	for (size_t part = 0; left >= 0 && part < parts; part++) {
		lay_out(&page, zone, message, part, context);

		nsec_t length = effect_length(&page.style, &page.timing);

		lights_clear(&lights);
		page_draw(
			&page, surface,
			&(struct page_view){MIN(left, length - 1), 0, zone->modes.colour, picture},
			&lights);
		picture_finish(picture);
		lights_flatten(&lights, blink_lit_rates(elapsed), picture);
		picture_intersect(picture, &surface->wired);
		left -= length;
	}
	lights_finish(&lights);
	page_finish(&page);
	return round;
}

struct message *zone_copy_main(const struct zone *zone, nsec_t now)
{
	const struct message *old = zone_find(zone, MAIN_MESSAGE, OWNER_CLIENT);
	struct message *copy =
		message_create_cells(MAIN_MESSAGE, OWNER_CLIENT, PRIORITY_NORMAL, zone->surface);
	struct lights lights;

	if (old && !old->text) {
		picture_add(&copy->cells, 0, 0, &old->cells);
	} else if (old && old == zone->scheduler.showing) {
		lights_init(&lights, zone->surface->width, zone->surface->height);
		draw_message(zone, now, &lights);
		lights_gather(&lights, BLINK_OFF);
		picture_add(&copy->cells, 0, 0, &lights.at[BLINK_OFF]);
		lights_finish(&lights);
	}
	return copy;
}
