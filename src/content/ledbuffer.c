#include "content/ledbuffer.h"

#include <string.h>

#include "content/draw.h"

void ledbuffer_read(const struct content *content, unsigned address, uint8_t *bytes, unsigned count)
{
	const struct panel *panel = content->panel;
	struct picture picture;

	lights_flatten(&content->lights, ALL_RATES, &picture);
	memset(bytes, 0, count);
	FOR_EACH(led, panel->leds, panel->led_count) {
		uint8_t mask;
		unsigned index = panel_buffer_address(panel, led, &mask) - address;

		if (index < count && led_is_lit(led, &picture))
			bytes[index] |= mask;
	}
	picture_finish(&picture);
}

/* A lamp that a client has set hands its light over to the cell, so that its other colour stays. */
static void absorb_lamp(struct zone *zone, int x, struct picture *cells)
{
	const struct surface *surface = zone->surface;
	const struct lamp *lamps = zone->lamps[CLIENT_LAMPS];

	if (!lamps || !lamps[x].is_set)
		return;
	picture_unset(cells, x, 0, surface->kind->lamp, COLOUR_ANY);
	picture_set(cells, x, 0, surface->kind->lamp, surface_colour(surface, lamps[x].colour));
	zone_set_lamp(zone, CLIENT_LAMPS, x, (struct lamp){0});
}

static void write_zone(const struct panel *panel, struct zone *zone, unsigned address,
                       const uint8_t *bytes, unsigned count, nsec_t now)
{
	const struct surface *surface = zone->surface;
	struct message *message = NULL;

	/* Zeros go first, so that an LED on several outputs is lit if any of them is. */
	for (int level = 0; level <= 1; level++) {
		FOR_EACH(led, panel->leds, panel->led_count) {
			int x = led->cell - surface->x, y = led->row - surface->y;
			uint8_t mask;
			unsigned index = panel_buffer_address(panel, led, &mask) - address;

			if (index >= count || ((bytes[index] & mask) != 0) != level ||
			    !(picture_get(&surface->wired, x, y, COLOUR_ANY) & 1))
				continue;
			if (!message)
				message = zone_copy_main(zone, now);
			if (y < MASK_BITS && BIT(y) == surface->kind->lamp)
				absorb_lamp(zone, x, &message->cells);
			(level ? picture_set : picture_unset)(&message->cells, x, y, 1,
			                                      led->colour);
		}
	}
	if (message)
		zone_post(zone, message, now);
}

void ledbuffer_write(struct content *content, unsigned address, const uint8_t *bytes,
                     unsigned count, nsec_t now)
{
	FOR_EACH(zone, content->zones, content->zone_count)
		if (!zone->surface->is_part)
			write_zone(content->panel, zone, address, bytes, count, now);
}
