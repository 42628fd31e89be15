#include <stdlib.h>

#include "unit.h"

#include "config/panelfile.h"

/* The keys of a field start on line 5, and those after its type and size on line 7. */
#define CHAIN(phases) "[panel]\nchip = stp16cp05\nphases = " phases "\n[field f]\n"
#define LAMPS "type = lamps\nsize = 2\n"
#define DIGITS "type = 7-segment\nsize = 2\n"
#define ANY_FIELD "\n[field f]\n" LAMPS "lamps = 1: 1-2"

/* An LED is written CELL.BIT=PHASE:OUTPUT, all from 0. The bits of the green colour start at 32. */
static void assert_wired(const char *text, const char *expected)
{
	struct problems problems = {0};
	struct panel *panel = panelfile_parse("p", text, &problems);
	struct buffer found = {0};

	assert_string_equal(buffer_text(&problems.errors), "");
	for (size_t i = 0; i < panel->led_count; i++)
		buffer_printf(&found, "%s%u.%u=%u:%u", i ? " " : "", panel->leds[i].cell,
		              panel->leds[i].row + (panel->leds[i].colour == COLOUR_GREEN ? 32 : 0),
		              panel->leds[i].phase, panel->leds[i].bit);
	assert_string_equal(buffer_text(&found), expected);
	buffer_finish(&found);
	panel_destroy(panel);
}

static void assert_refused(const char *text, const char *error)
{
	struct problems problems = {0};

	assert_null(panelfile_parse("p", text, &problems));
	assert_contains(problems.errors.data, error);
	problems_finish(&problems);
}

TEST(cells_run_cell_by_cell_and_segments_segment_by_segment)
{
	assert_wired(CHAIN("1") DIGITS "order = g a\ncells 2 1 = 0-3",
	             "1.6=0:0 1.0=0:1 0.6=0:2 0.0=0:3");
	assert_wired(CHAIN("1") DIGITS "segments g a = 0-3", "0.6=0:0 1.6=0:1 0.0=0:2 1.0=0:3");
	assert_wired(CHAIN("1") DIGITS "point 1 = 5\ncolons 2 = 6", "0.7=0:5 1.24=0:6");
}

TEST(places_repeat_for_each_phase_of_their_group)
{
	assert_wired(CHAIN("3") "type = matrix\nsize = 2 x 3\nrows = 3-2: 9,8 1: 0-4/4",
	             "0.0=2:9 1.0=2:8 0.1=1:9 1.1=1:8 0.2=0:0 1.2=0:4");
}

TEST(a_size_and_a_range_may_be_written_as_in_print)
{
	assert_wired(CHAIN("1") "type = matrix\nsize = 2\u00D71\nrow 1 = 4\u20133",
	             "0.0=0:4 1.0=0:3");
}

TEST(an_led_may_have_several_bits_none_or_a_second_colour)
{
	assert_wired(CHAIN("1") LAMPS "red lamps = - 3+4\ngreen lamp 1 = 5",
	             "1.0=0:3 1.0=0:4 0.32=0:5");
}

TEST(the_outputs_of_an_m5451_count_from_1)
{
	assert_wired("[panel]\nchip = M5451\n[field f]\n" LAMPS "lamps = 1 35", "0.0=0:0 1.0=0:34");
	assert_refused("[panel]\nchip = m5451\n[field f]\n" LAMPS "lamps = 0 1",
	               "p:6: lamps: bit 0 is outside the m5451, whose bits here are 1 to 35");
	assert_refused("[panel]\nchip = m5450\n[field f]\n" LAMPS "lamps = 1 35", "are 1 to 34");
}

TEST(two_leds_cannot_share_a_bit)
{
	assert_refused(CHAIN("1") LAMPS "lamp 1 = 3\nlamp 2 = 3",
	               "p:8: lamp 2: bit 3 of phase 1 is already used on line 7");
	assert_refused(CHAIN("1") LAMPS "lamps = 3 4\n[field g]\n" LAMPS "lamps = 4 5",
	               "p:11: lamps: bit 4 of phase 1 is already used on line 7");
}

TEST(no_led_can_be_on_a_select_bit_in_any_phase)
{
	assert_refused("[panel]\nchip = m5451\nphases = 2\nselect = 3 2" ANY_FIELD,
	               "p:8: lamps: bit 2 of phase 1 is already used on line 4");
}

TEST(a_wrong_board_is_refused_with_line_and_cause)
{
	const char *const cases[][2] = {
		{"bits = 8", "p:1: [panel] needs \"chip =\""},
		{"chip = 74hc959", "did you mean \"74hc595\"?"},
		{"chip = m5451\nbits = 36", "p:3: bits: the m5451 allows 35"},
		{"chip = 74hc595\nlines = 2\nbits = 257", "p:4: bits: the 74hc595 allows 256"},
		{"chip = pcf85162\nphases = 5", "p:3: phases: the pcf85162 allows 4"},
		{"chip = m5451\nphases = 2", "p:1: the m5451 needs \"select =\""},
		{"chip = m5451\nphases = 2\nselect = none", "p:4: the m5451 needs \"select =\""},
		{"chip = m5451\nphases = 2\nselect = 9", "p:4: select lists 1 bits for 2 phases"},
		{"chip = m5451\nphases = 2\nselect = 9 9",
	         "p:4: select: bit 9 of phase 1 is already"},
		{"chip = 74hc595\nselect = 8", "p:3: select: bit 8 is outside"},
		{"chip = 74hc595\nactive_low = 8", "p:3: active_low: bit 8 is outside"},
		{"chip = 74hc595\nphases = 3\nstride = 2", "p:4: stride is less than phases"},
		{"chip = 74hc595\nbias = 1/2", "p:3: bias does not apply"},
		{"chip = pcf85162\ndark = 1", "p:3: dark does not apply"},
		{"chip = m5451\nlines = 2", "p:3: lines does not apply"},
		{"chip = m5451\n[feld g]", "p:3: unknown section [feld g]"},
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct buffer text = {0};

		buffer_printf(&text, "[panel]\n%s" ANY_FIELD, cases[i][0]);
		assert_refused(text.data, cases[i][1]);
		buffer_finish(&text);
	}
}

TEST(a_wrong_field_is_refused_with_line_and_cause)
{
	const char *const cases[][2] = {
		{"", "p:1: a panel file needs a [panel] and at least one [field NAME]"},
		{ANY_FIELD, "p:1: a panel file needs a [panel]"},
		{CHAIN("1") "type = lamps", "p:4: [field f] needs \"size =\""},
		{CHAIN("1") "type = matrix\nsize = 8", "p:6: size: a matrix has columns and rows"},
		{CHAIN("1") "type = matrix\nsize = 8x257", "p:6: size: \"257\" is not"},
		{CHAIN("1") LAMPS, "p:4: [field f] has no LEDs"},
		{CHAIN("1") LAMPS "green lamps = 0 1", "p:4: [field f] has only a second colour"},
		{CHAIN("1") LAMPS "lamps = 0-2", "p:7: lamps: it lists 2 LEDs but 3 places"},
		{CHAIN("1") LAMPS "lamps = 0", "p:7: lamps: it lists 2 LEDs but 1 place"},
		{CHAIN("1") LAMPS "lamps = 15-16", "p:7: lamps: bit 16 is outside the stp16cp05"},
		{CHAIN("1") LAMPS "lamp 3 = 0", "p:7: lamp 3: \"3\" is outside 1 to 2"},
		{CHAIN("1") LAMPS "lamp 1 = 0+", "p:7: lamp 1: \"\" is not a whole number"},
		{CHAIN("1") LAMPS "lamsp = 0 1",
	         "p:7: unknown key \"lamsp\" in [field f]; did you mean \"lamps\"?"},
		{CHAIN("1") DIGITS "cels 1-2 = 0-13", "did you mean \"cells\"?"},
		{CHAIN("2") LAMPS "lamps = 0 1", "p:7: lamps: name the phase before the bits"},
		{CHAIN("2") LAMPS "lamps = 3: 0 1", "p:7: lamps: phase \"3\" is outside 1 to 2"},
		{CHAIN("1") LAMPS "points = 0 1", "p:7: points: only segments have points"},
		{CHAIN("1") LAMPS "names = a b c", "p:7: names: there are only 2 lamps"},
		{CHAIN("1") LAMPS "names = a A", "p:7: names: \"A\" stands twice"},
		{CHAIN("1") LAMPS "names = 1-2", "p:7: names: \"1-2\" would be read as a list"},
		{CHAIN("1") DIGITS "names = a", "p:7: names: only lamps have names"},
		{CHAIN("1") DIGITS "order = a h", "p:7: order: \"h\" is not a, b, c"},
		{"[panel]\nchip = pcf85162\nphases = 3\n[field f]\n" LAMPS "lamps = 3: 30-31",
	         "p:7: lamps: in 1:3 drive"},
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		assert_refused(cases[i][0], cases[i][1]);
}

TEST(a_panel_has_up_to_16_fields)
{
	struct buffer text = {0};

	buffer_add_text(&text, "[panel]\nchip = m5451\n");
	for (unsigned i = 1; i <= 17; i++)
		buffer_printf(&text, "[field f%u]\n" LAMPS "lamp 1 = %u\n", i, i);
	assert_refused(text.data, "p:67: a panel may have 16 fields");
	buffer_finish(&text);
}

TEST(a_stock_file_with_any_byte_changed_is_read_or_refused_with_a_place)
{
	struct buffer text = {0};
	unsigned seed = 1;

	buffer_add_text(&text, embedded_find(stock_panels, "ltm-y2k19jf"));
	for (char *at = text.data; *at; at++) {
		struct problems problems = {0};
		char original = *at;

		*at = "09-:\n"[rand_r(&seed) % 5];

		struct panel *panel = panelfile_parse("p", text.data, &problems);

		assert_true(panel || strncmp(buffer_text(&problems.errors), "p:", 2) == 0);
		panel_destroy(panel);
		problems_finish(&problems);
		*at = original;
	}
	buffer_finish(&text);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(cells_run_cell_by_cell_and_segments_segment_by_segment),
		cmocka_unit_test(places_repeat_for_each_phase_of_their_group),
		cmocka_unit_test(a_size_and_a_range_may_be_written_as_in_print),
		cmocka_unit_test(an_led_may_have_several_bits_none_or_a_second_colour),
		cmocka_unit_test(the_outputs_of_an_m5451_count_from_1),
		cmocka_unit_test(two_leds_cannot_share_a_bit),
		cmocka_unit_test(no_led_can_be_on_a_select_bit_in_any_phase),
		cmocka_unit_test(a_wrong_board_is_refused_with_line_and_cause),
		cmocka_unit_test(a_wrong_field_is_refused_with_line_and_cause),
		cmocka_unit_test(a_panel_has_up_to_16_fields),
		cmocka_unit_test(
			a_stock_file_with_any_byte_changed_is_read_or_refused_with_a_place),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
