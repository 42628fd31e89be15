/* Access by address. It goes through the wiring, so it is the same on every panel. */
#include <string.h>

#include "content/content.h"

void content_read(const struct content *content, unsigned address, uint8_t *bytes, unsigned count)
{
	const struct panel *panel = content->panel;

	memset(bytes, 0, count);
	FOR_EACH(led, panel->leds, panel->led_count) {
		const struct light *light = &content->lights[led->cell];
		uint8_t mask;
		unsigned index = panel_buffer_address(panel, led, &mask) - address;

		if (index < count && (light->steady | light->blinking) >> led->cell_bit & 1)
			bytes[index] |= mask;
	}
}

static void set_led(struct content *content, const struct led *led, bool is_lit,
                    const struct moment *moment)
{
	const struct field *field = panel_field_of(content->panel, led->cell);
	struct layer *layer = &content->layers[field - content->panel->fields];
	struct lamp *lamps = layer->lamps[SET_BY_CLIENT];
	unsigned index = led->cell - field->offset;
	cell_t *cell = &layer_edit_cells(layer, moment)[index], bit = (cell_t)1 << led->cell_bit;

	/* A lamp that was set hands its light over to the cell, so that its other colour stays. */
	if (lamps && lamps[index].is_set && (cell_mask(bit) & lamp_mask(field))) {
		*cell &= ~light_paint(field, lamp_mask(field), COLOUR_ORANGE);
		*cell |= light_paint(field, lamp_mask(field), lamps[index].colour);
		lamps[index].is_set = false;
	}
	*cell = is_lit ? *cell | bit : *cell & ~bit;
}

void content_write(struct content *content, unsigned address, const uint8_t *bytes, unsigned count,
                   const struct moment *moment)
{
	const struct panel *panel = content->panel;

	/* Zeros go first, so that an LED on several outputs is lit if any of them is. */
	for (int level = 0; level <= 1; level++) {
		FOR_EACH(led, panel->leds, panel->led_count) {
			uint8_t mask;
			unsigned index = panel_buffer_address(panel, led, &mask) - address;

			if (index < count && ((bytes[index] & mask) != 0) == level)
				set_led(content, led, level, moment);
		}
	}
}
