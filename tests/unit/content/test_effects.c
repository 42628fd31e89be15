#include "scenario.h"

#define FAST "speed=10 pause=200ms dwell=1s "

TEST(text_that_fits_is_aligned_and_needs_no_wake_up)
{
	sim_start(DIGITS);
	post("a", "align=right", "12");
	assert_string_equal(shown(), "  12");
	post("a", "align=center", "12");
	assert_string_equal(film(DAY), " 12 /86400000");
	assert_int_equal(sim.wake_ups, 0);
}

TEST(scrolling_enters_at_one_side_and_leaves_at_the_other)
{
	sim_start(DIGITS);
	post("a", FAST "effect=scroll", "1.2");
	assert_string_equal(film(700 * MILLISECOND),
	                    "   1./100|  1.2/100| 1.2 /100|1.2  /100|2   /100|    /100|   1./100");
	post("a", FAST "effect=scroll-right", "12");
	assert_string_equal(film(600 * MILLISECOND),
	                    "2   /100|12  /100| 12 /100|  12/100|   1/100|    /100");
}

TEST(a_travelling_colon_keeps_a_cell_where_the_led_would_be_left_behind)
{
	sim_start("lcd-s401c39tr");
	post("a", FAST "effect=scroll", "12:34");
	pass(400 * MILLISECOND);
	assert_string_equal(shown(), "2?34");
}

TEST(bouncing_rests_at_both_ends)
{
	sim_start(DIGITS);
	post("a", FAST "effect=bounce", "12");
	assert_string_equal(film(800 * MILLISECOND),
	                    "12  /200| 12 /100|  12/200| 12 /100|12  /200");
	post("a", FAST "effect=bounce", "AbCdEF");
	assert_string_equal(film(800 * MILLISECOND),
	                    "AbCd/200|bCdE/100|CdEF/200|bCdE/100|AbCd/200");
}

TEST(a_typewriter_adds_a_character_a_step_and_follows_its_carriage)
{
	sim_start(DIGITS);
	post("a", FAST "effect=typewriter", "AbCdE");
	assert_string_equal(film(1100 * MILLISECOND),
	                    "A   /100|Ab  /100|AbC /100|AbCd/100|bCdE/600|A   /100");
}

TEST(a_wipe_replaces_the_old_picture_from_the_left)
{
	sim_start(DIGITS);
	post("a", "", "8888");
	post("a", FAST "effect=wipe", "1234");
	assert_string_equal(film(HOUR), "1888/100|1288/100|1238/100|1234/3599700");
}

TEST(blinking_is_left_to_a_chip_that_can)
{
	struct scene scene;

	sim_start("lcd-s401c39tr");
	scene_init(&scene, &sim.content.panel->board);
	post("a", "effect=blink", "12");
	assert_int_equal(content_encode(&sim.content, 100, sim.context.now, &scene), NEVER);
	assert_true(scene.blink == BLINK_MEDIUM && scene.blinks_whole && sim.next == NEVER);

	sim_start(DIGITS);
	post("a", "effect=blink", "12");
	assert_int_equal(content_encode(&sim.content, 100, 0, &scene), 500 * MILLISECOND);
	assert_true(scene.is_lit);
	content_encode(&sim.content, 100, 500 * MILLISECOND, &scene);
	assert_false(scene.is_lit);
	scene_finish(&scene);
}

static void check_roll(const char *options, const uint32_t *columns)
{
	sim_start("stp16-40x7");
	zone_set_glyph(sim.zone, 'o', (uint32_t[]){0x41}, 1);
	zone_set_glyph(sim.zone, 'n', (uint32_t[]){0x7F}, 1);
	post("a", "", "o");
	post("a", options, "n");
	for (int step = 0; step < 8; step++, pass(40 * MILLISECOND))
		assert_int_equal(mask_at(0), columns[step]);
	assert_int_equal(sim.next, NEVER);
}

TEST(a_roll_pushes_the_old_picture_out_a_row_a_step)
{
	check_roll("effect=roll-up", (uint32_t[]){0x20, 0x50, 0x68, 0x74, 0x7A, 0x7D, 0x7E, 0x7F});
	check_roll("effect=roll-down",
	           (uint32_t[]){0x02, 0x05, 0x0B, 0x17, 0x2F, 0x5F, 0x3F, 0x7F});
}

TEST(a_roll_stands_still_on_segments)
{
	sim_start(DIGITS);
	post("a", "effect=roll-up", "12");
	assert_string_equal(film(MINUTE), "12  /60000");
}

TEST(a_step_lasts_a_whole_number_of_scans)
{
	sim_start("stp16-40x7");
	sim.context.scan = 8 * MILLISECOND;
	post("a", "effect=scroll speed=30", "Hello");
	assert_int_equal(sim.next - sim.context.now, 32 * MILLISECOND);
}

TEST(lamps_show_states_percentages_and_effects)
{
	sim_start("m5451-bicolor-16");
	post("a", "align=right", "red, off green");
	assert_string_equal(shown(), ".............R.G");
	post("a", "", "95%");
	assert_string_equal(shown(), "GGGGGGGGGGGOOOR.");
	post("a", FAST "effect=scroll-right", "orange");
	assert_string_equal(film(200 * MILLISECOND), "O.............../100|.O............../100");
	assert_false(try_post("a", "", "gren"));
	assert_contains(sim.error.text, "did you mean \"green\"?");
}

TEST(a_bar_follows_a_value_and_shows_dashes_without_it)
{
	sim_start(DIGITS);
	sim.value = (struct value){VALUE_NUMBER, .number = 37.5};
	post("a", "effect=bar template=yes", "{disk:.1}");
	assert_true(mask_at(0) == 0x36 && mask_at(1) == 0x30 && mask_at(2) == 0);
	sim.value.kind = VALUE_MISSING;
	compose();
	assert_string_equal(shown(), "--  ");
}

TEST(a_preview_is_what_the_message_goes_on_to_show)
{
	const char *text = "{@dwell=1s}8888{@wipe speed=10}1234{@scroll}567{@bounce}9";
	struct message_options options = options_default(PRIORITY_NORMAL);
	struct picture cells;

	sim_start(DIGITS);
	options.is_template = true;
	post("a", "template=yes", text);

	struct message *message =
		message_create("b", OWNER_CLIENT, &options, text, sim.zone->surface, 0, &sim.error);

	for (nsec_t time = 0; time < 40 * SECOND;
	     time += 50 * MILLISECOND, pass(50 * MILLISECOND)) {
		zone_preview(sim.zone, message, &sim.context, time, &cells);
		for (unsigned i = 0; i < 4; i++)
			assert_int_equal(picture_get(&cells, i, 0, COLOUR_ANY), mask_at(i));
		picture_finish(&cells);
	}
	message_destroy(message);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SCENARIO(text_that_fits_is_aligned_and_needs_no_wake_up),
		SCENARIO(scrolling_enters_at_one_side_and_leaves_at_the_other),
		SCENARIO(a_travelling_colon_keeps_a_cell_where_the_led_would_be_left_behind),
		SCENARIO(bouncing_rests_at_both_ends),
		SCENARIO(a_typewriter_adds_a_character_a_step_and_follows_its_carriage),
		SCENARIO(a_wipe_replaces_the_old_picture_from_the_left),
		SCENARIO(blinking_is_left_to_a_chip_that_can),
		SCENARIO(a_roll_pushes_the_old_picture_out_a_row_a_step),
		SCENARIO(a_roll_stands_still_on_segments),
		SCENARIO(a_step_lasts_a_whole_number_of_scans),
		SCENARIO(lamps_show_states_percentages_and_effects),
		SCENARIO(a_bar_follows_a_value_and_shows_dashes_without_it),
		SCENARIO(a_preview_is_what_the_message_goes_on_to_show),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
