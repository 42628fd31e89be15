/* Rewires a panel for the way its board is built in: cells out of order, or upside down. */
#include "panel/panel.h"

static bool is_colon(const struct field *field, const struct led *led)
{
	return field_has_segments(field) && BIT(led->row) == MASK_COLON;
}

void panel_reorder(struct panel *panel, const unsigned *order)
{
	const struct field *field = &panel->fields[0];

	FOR_EACH(led, panel->leds, panel->led_count) {
		/* A colon stands between cells, wherever those are wired. */
		if (led->cell >= field->size || is_colon(field, led))
			continue;

		unsigned cell = 0;

		while (order[cell] != led->cell)
			cell++;
		led->cell = cell;
	}
	panel_index_wiring(panel);
}

static unsigned opposite_bit(const struct field *field, unsigned bit)
{
	static const uint8_t segments[][16] = {
		[FIELD_7_SEGMENT] = {3, 4, 5, 0, 1, 2, 6},
		[FIELD_14_SEGMENT] = {3, 4, 5, 0, 1, 2, 7, 6, 13, 12, 11, 10, 9, 8},
		[FIELD_16_SEGMENT] = {15, 4, 5, 14, 1, 2, 7, 6, 13, 12, 11, 10, 9, 8, 3, 0},
	};

	if (field_has_segments(field))
		return segments[field->type][bit];
	return field->type == FIELD_MATRIX ? field->rows - 1 - bit : bit;
}

/* Returns false for an LED that has no place in the turned field. */
static bool rotate_led(const struct field *field, struct led *led)
{
	unsigned cell = field->size - 1 - (led->cell - field->offset);

	/* A lamp with a name is an icon, which means the same upside down. */
	if (field->names)
		return true;

	/* What followed a cell now precedes it, and so follows its neighbour. */
	if (is_colon(field, led) ||
	    (field_has_segments(field) && BIT(led->row) == field_point(field->type))) {
		led->cell = field->offset + cell - 1;
		return cell > 0;
	}
	led->cell = field->offset + cell;
	led->row = opposite_bit(field, led->row);
	return true;
}

void panel_rotate(struct panel *panel)
{
	size_t kept = 0;

	panel->board.screen.is_rotated = !panel->board.screen.is_rotated;
	for (size_t i = 0; i < panel->led_count; i++) {
		struct led led = panel->leds[i];

		if (rotate_led(panel_field_of(panel, led.cell), &led))
			panel->leds[kept++] = led;
	}
	panel->led_count = kept;
	panel_index_wiring(panel);
}
