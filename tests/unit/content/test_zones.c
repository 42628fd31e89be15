/* Zones that are parts of a field, on a matrix that is taller than a mask. */
#include "scenario.h"

#include "content/ledbuffer.h"

/* 8 x 64, with a phase for each column. */
#define TALL                                                                                       \
	"[panel]\nchip=74hc595\nbits=64\nphases=8\n[field "                                        \
	"m]\ntype=matrix\nsize=8x64\ncolumns=1-8: 0-63\n"

static uint64_t column(unsigned x)
{
	struct picture all;

	lights_flatten(&sim.content.lights, ALL_RATES, &all);

	uint64_t leds = picture_get(&all, (int)x, 0, COLOUR_ANY) |
	                (uint64_t)picture_get(&all, (int)x, 32, COLOUR_ANY) << 32;

	picture_finish(&all);
	return leds;
}

/* The top 20 rows, and the right half of the rest. */
static void split(void)
{
	sim_start(TALL);
	content_finish(&sim.content);
	sim.content = (struct content){0};
	surface_finish(sim.surfaces);
	surface_init(&sim.surfaces[0], "top", sim.panel->fields, &(struct rectangle){0, 0, 8, 20});
	surface_init(&sim.surfaces[1], "low", sim.panel->fields, &(struct rectangle){4, 20, 4, 44});
	sim_bind(2);
}

TEST(text_stands_in_the_middle_of_a_tall_matrix_and_a_bar_fills_it)
{
	sim_start(TALL);
	post("a", "", "L");
	assert_true(column(0) == (uint64_t)0x7F << 28 && column(1) == (uint64_t)0x40 << 28);
	post("a", "effect=bar", "50");
	assert_true(column(3) == UINT64_MAX && column(4) == 0);
}

TEST(a_roll_passes_through_all_rows)
{
	sim_start(TALL);
	post("a", "effect=bar", "100");
	post("a", "effect=roll-down", "");
	for (int step = 1; step < 64; step++, pass(40 * MILLISECOND))
		assert_true(column(0) == UINT64_MAX << step);
	assert_true(column(0) == 0);
}

TEST(zones_keep_to_their_rectangles_and_move_on_their_own)
{
	const uint64_t top = BIT(20) - 1;

	split();
	post("a", "effect=bar", "100");
	sim.zone++;
	post("a", "effect=scroll", "L");
	assert_true(column(6) == top && column(7) == (top | (uint64_t)0x7F << 38));
	pass(4 * 40 * MILLISECOND);
	assert_true(column(3) == top && column(4) == (top | (uint64_t)0x40 << 38));
}

TEST(a_write_goes_to_the_whole_field_and_not_to_its_parts)
{
	const uint8_t ones[] = {0xFF};
	uint8_t back;

	sim_start(TALL);
	surface_init(&sim.surfaces[1], "top", sim.panel->fields, &(struct rectangle){0, 0, 8, 20});
	sim_bind(2);
	/* Rows 16 to 23 of column 5. */
	ledbuffer_write(&sim.content, 2 * 8 + 5, ones, 1, sim.context.now);
	compose();
	assert_true(column(5) == 0xFF0000 && sim.zone[0].count == 1 && sim.zone[1].count == 0);
	ledbuffer_read(&sim.content, 2 * 8 + 5, &back, 1);
	assert_int_equal(back, 0xFF);
}

TEST(a_cell_of_any_height_is_one_hex_number)
{
	static const char *const numbers[] = {"0", "1", "FFFFFFFF", "100000000",
	                                      "3F0000000000000001"};
	struct picture picture;

	picture_init(&picture, 1, 70);
	FOR_EACH(number, numbers, ARRAY_SIZE(numbers)) {
		struct buffer text = {0};

		picture_clear(&picture);
		assert_true(picture_parse_cell(&picture, 0, 70, COLOUR_GREEN, *number, &sim.error));
		picture_format(&picture, COLOUR_GREEN, &text);
		assert_string_equal(text.data, *number);
		buffer_finish(&text);
	}
	assert_int_equal(picture_get(&picture, 0, 62, COLOUR_ANY), 0xFC);
	assert_true(picture_parse_cell(&picture, 0, 70, COLOUR_RED, "0x0000000000000000000000001h",
	                               &sim.error));
	assert_false(
		picture_parse_cell(&picture, 0, 70, COLOUR_RED, "400000000000000000", &sim.error));
	assert_contains(sim.error.text, "of 70 bits");
	assert_false(picture_parse_cell(&picture, 0, 70, COLOUR_RED, "1234567890x", &sim.error));
	picture_finish(&picture);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SCENARIO(text_stands_in_the_middle_of_a_tall_matrix_and_a_bar_fills_it),
		SCENARIO(a_roll_passes_through_all_rows),
		SCENARIO(zones_keep_to_their_rectangles_and_move_on_their_own),
		SCENARIO(a_write_goes_to_the_whole_field_and_not_to_its_parts),
		SCENARIO(a_cell_of_any_height_is_one_hex_number),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
