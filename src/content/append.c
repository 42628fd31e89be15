#include "content/append.h"

#include "content/draw.h"
#include "util/text.h"

#define UNDERSCORE BIT(3) /* segment d */

static unsigned next_cell(struct pointer *pointer, unsigned width)
{
	if (pointer->has_written)
		pointer->cell = (pointer->cell + (pointer->counts_down ? width - 1 : 1)) % width;
	pointer->has_written = true;
	return pointer->cell;
}

/* The point or colon of the cell last written that the mark can light, or 0. */
static uint32_t spare_led(const struct surface *surface, const struct pointer *pointer,
                          const struct picture *cells, char mark)
{
	uint32_t led = mark == '.' ? surface->point : mark == ':' ? surface->kind->colon : 0;

	if (!pointer->has_written || pointer->counts_down)
		return 0;
	return led & surface_leds(surface, pointer->cell) &
	       ~picture_get(cells, (int)pointer->cell, 0, COLOUR_ANY);
}

void zone_append(struct zone *zone, const char *text, nsec_t now)
{
	const struct surface *surface = zone->surface;
	struct message *message = zone_copy_main(zone, now);
	struct zone_modes modes = zone->modes;
	struct pointer *pointer = &modes.pointer;
	enum colour colour = surface_colour(surface, modes.colour);

	for (; *text; text = text_next_character(text)) {
		uint32_t led = spare_led(surface, pointer, &message->cells, *text);
		struct strip letter;

		if (led) {
			picture_set(&message->cells, (int)pointer->cell, 0, led, colour);
			continue;
		}

		surface->kind->layout_one(&letter, text, surface, zone->font);

		size_t width = letter.length + surface->kind->letter_gap;

		for (size_t i = 0; i < width; i++) {
			size_t column = pointer->counts_down ? width - 1 - i : i;
			uint64_t mask = column < letter.length ? letter.cells[column].mask : 0;
			unsigned cell = next_cell(pointer, surface->width);

			/* A point that the cell lacks must still keep two digits apart. */
			if (mask && mask == surface->point && !(surface_leds(surface, cell) & mask))
				mask = UNDERSCORE;
			picture_clear_cells(&message->cells, cell, cell + 1);
			picture_set_wide(&message->cells, (int)cell, surface_line_top(surface),
			                 mask, colour);
		}
		strip_finish(&letter);
	}
	zone_set_modes(zone, modes);
	zone_post(zone, message, now);
}
