#include "config/panelfile.h"
#include "fuzz.h"

static void require_round_trip(const struct panel *panel, const uint8_t *data, size_t size)
{
	cell_t *picture = xcalloc(panel->cell_count, sizeof(cell_t));
	cell_t *seen = xcalloc(panel->cell_count, sizeof(cell_t));
	struct frame frame = {(struct word[MAX_PHASES]){{{0}}}, MAX_PHASES};
	uint8_t mask;

	for (unsigned cell = 0; cell < panel->cell_count; cell++) {
		const struct field *field = panel_field_of(panel, cell);

		picture[cell] = field->wired[cell - field->offset] &
		                (data[cell % size] * 0x9E3779B97F4A7C15u);
	}
	panel_encode(panel, picture, &frame);
	panel_decode(panel, &frame, seen);
	REQUIRE(memcmp(picture, seen, panel->cell_count * sizeof(cell_t)) == 0);
	for (size_t i = 0; i < panel->led_count; i++)
		REQUIRE(panel_buffer_address(panel, &panel->leds[i], &mask) <
		        panel_buffer_size(panel));
	free(picture);
	free(seen);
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
