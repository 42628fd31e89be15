#include "config/panelfile.h"
#include "fuzz.h"

static void require_round_trip(const struct panel *panel, const uint8_t *data, size_t size)
{
	struct picture picture, seen;
	struct frame frame;
	uint8_t mask;

	frame_init(&frame, panel->board.phases);
	panel_init_picture(panel, &picture);
	panel_init_picture(panel, &seen);
	FOR_EACH(led, panel->leds, panel->led_count)
		picture_set(
			&picture, led->cell, led->row,
			data[(led->cell + led->row / 8) % size] >> (led->row + led->colour) % 8 & 1,
			led->colour);
	panel_encode(panel, &picture, &frame);
	panel_decode(panel, &frame, &seen);
	FOR_EACH(led, panel->leds, panel->led_count) {
		REQUIRE(led_is_lit(led, &picture) == led_is_lit(led, &seen));
		REQUIRE(panel_buffer_address(panel, led, &mask) < panel_buffer_size(panel));
	}
	picture_finish(&picture);
	picture_finish(&seen);
	frame_finish(&frame);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *text = as_file(data, size);
	struct problems problems = {0};
	struct panel *panel = text ? panelfile_parse("input", text, &problems) : NULL;

	REQUIRE(!text || !panel == (problems.errors.length > 0));
	require_clean_lines(buffer_text(&problems.errors));
	if (panel) {
		require_round_trip(panel, data, size);
		panel_rotate(panel);
		require_round_trip(panel, data, size);
	}
	panel_destroy(panel);
	problems_finish(&problems);
	free(text);
	return 0;
}
