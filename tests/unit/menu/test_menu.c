/* Whole walks through the menus, on a simulated clock. */
#include "unit.h"

#include <stdio.h>
#include <stdlib.h>

#include "config/config.h"
#include "content/expand.h"
#include "menu/page.h"
#include "menu/text.h"
#include "util/alloc.h"

#define SIGN "stp16-40x7"
#define DIGITS "tm1637-4digit"              /* with a colon and no points */
#define CHRISTMAS_EVE (1798131900 * SECOND) /* 2026-12-24 17:05 UTC */

static struct {
	struct config *config;
	struct zone zone;
	struct menu menu;
	struct menu_facts facts;
	struct buffer actions;
	char *text;
} at;

static struct value get_value(const void *values UNUSED, const char *name)
{
	static const struct {
		const char *name;
		double number;
		unsigned decimals;
	} known[] = {
		{"outside", -3.5, 1},      {"outside.raw", -56, 0}, {"outside.max", 8.4, 1},
		{"outside.min", -12.6, 1}, {"inside", 21.2, 1},     {"inside.raw", 341, 0},
		{"inside.max", 23.8, 1},   {"inside.min", 19.1, 1},
	};

	for (size_t i = 0; i < ARRAY_SIZE(known); i++)
		if (strcmp(name, known[i].name) == 0)
			return (struct value){VALUE_NUMBER, known[i].number, known[i].decimals,
			                      .text = ""};
	return (struct value){.kind = VALUE_MISSING};
}

static void finish(void)
{
	if (at.config)
		zone_finish(&at.zone);
	config_destroy(at.config);
	buffer_finish(&at.actions);
	free(at.text);
	memset(&at, 0, sizeof(at));
}

static void start(const char *panel)
{
	char *text = xasprintf("[display test]\npanel = %s\nvirtual = yes\n", panel);
	struct problems problems = {0};

	finish();
	setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3", true);
	tzset();
	at.config = config_parse("test.conf", text, true, &problems);
	assert_string_equal(buffer_text(&problems.errors), "");
	zone_init(&at.zone, at.config->displays[0]->surfaces, (struct observer){0});
	at.facts = (struct menu_facts){
		.context = {HOUR, CHRISTMAS_EVE, .get_value = get_value},
		.selected = 3,
		.brightness = 100,
		.duty = 0.184,
		.is_autoreset = true,
		.is_stored_on = true,
		.sensors = {"outside", "inside", "light"},
		.thermometer_count = 2,
	};
	problems_finish(&problems);
	free(text);
}

/* The text that shows, or "" while the menu is closed. */
static const char *shown(void)
{
	struct message *message = menu_message(&at.menu, &at.facts, &at.zone);

	free(at.text);
	at.text = message ? part_expand(message->template.parts, &at.facts.context) : xstrdup("");
	message_destroy(message);
	return at.text;
}

static void take_step(char *word)
{
	static const char *const kinds[] = {"",          "dismiss", "select", "brightness",
	                                    "autoreset", "stored",  "reset",  "time"};
	struct press press = {.is_repeat = *word == '+'};
	struct error error;
	nsec_t pause;

	if (!pad_key_parse(word + press.is_repeat, &press.key, &error)) {
		assert_true(parse_duration(word, 1, DAY, &pause, &error));
		at.facts.context.now += pause;
		menu_advance(&at.menu, at.facts.context.now);
		return;
	}

	struct menu_action action = menu_press(&at.menu, press, &at.facts);

	if (action.kind != MENU_NOTHING)
		buffer_printf(&at.actions, "%s %lld,", kinds[action.kind],
		              (long long)(action.kind == MENU_SET_TIME ? action.number / SECOND
		                                                       : action.number));
}

/* Takes keys, which after a + are repeats, and pauses. Returns what shows then. */
static const char *walk(const char *steps)
{
	char *copy = xstrdup(steps), *cursor = copy;

	for (char *word; (word = parse_word(&cursor));)
		take_step(word);
	free(copy);
	return shown();
}

#define WALK(steps, text) assert_string_equal(walk(steps), text)
#define DID(expected)                                                                              \
	(assert_string_equal(buffer_text(&at.actions), expected), buffer_finish(&at.actions))

TEST(a_digit_selects_its_message)
{
	start(SIGN);
	WALK("7 0 left right", "");
	DID("select 7,select 0,");
}

TEST(set_chooses_a_message_or_none)
{
	start(SIGN);
	WALK("set", "Msg 3");
	WALK("up +up", "Msg 5");
	DID("");
	WALK("set", "");
	WALK("set 9 up", "Msg -");
	WALK("set set 0 down down set", "");
	DID("select 5,select 10,select 9,");
}

TEST(a_choice_that_is_left_alone_changes_nothing)
{
	start(SIGN);
	WALK("set up 9999ms", "Msg 4");
	WALK("1ms", "");
	DID("");
}

TEST(up_and_down_show_the_extremes_outside_then_inside_for_five_seconds)
{
	start(SIGN);
	WALK("up", "Max out");
	WALK("1s +up", "8.4°");
	WALK("3s up", "Max in");
	WALK("1s", "23.8°");
	WALK("down", "Min in");
	WALK("down 4999ms", "-12.6°");
	WALK("1ms", "");
	WALK("down", "Min out");
	WALK("4", "");
	DID("select 4,");
}

TEST(without_thermometers_up_and_down_show_nothing)
{
	start(SIGN);
	at.facts.thermometer_count = 0;
	at.facts.sensors[0] = "light";
	WALK("up up down", "");
	WALK("set power up up up set up up", "light raw");
}

TEST(the_extremes_are_reset_only_after_a_yes)
{
	start(SIGN);
	WALK("up up set", "Reset? N");
	WALK("set", "");
	WALK("down set up", "Reset? Y");
	WALK("10s", "");
	DID("");
	WALK("down set down set", "");
	DID("reset 0,");
}

TEST(a_key_that_dismisses_an_alert_does_nothing_else)
{
	start(SIGN);
	at.facts.has_alert = true;
	WALK("set up 5 +up", "");
	DID("dismiss 0,dismiss 0,dismiss 0,");
}

TEST(an_alert_that_comes_during_a_menu_is_not_dismissed_unseen)
{
	start(SIGN);
	WALK("set set", "Config");
	at.facts.has_alert = true;
	WALK("up down set", "");
	DID("");
}

TEST(the_configuration_is_a_ring_that_leaves_after_ten_idle_seconds)
{
	start(SIGN);
	WALK("set set", "Config");
	WALK("9s up", "Time");
	WALK("9s up +up", "Bright");
	WALK("up", "°Reset A");
	WALK("up", "Back");
	WALK("up down down down down", "Time");
	WALK("10s", "");
	WALK("set set down set", "");
	DID("");
}

TEST(the_brightness_has_eight_levels_and_automatic)
{
	start(SIGN);
	WALK("set set up up set", "Bright 8");
	WALK("up", "Bright A");
	WALK("up up 3 4 5 6 7 9 8 0", "Bright A");
	WALK("set", "");
	DID("brightness 101,brightness 1,brightness 15,brightness 29,brightness 43,brightness 57,"
	    "brightness 71,brightness 85,brightness 100,brightness 101,");
}

TEST(each_level_is_found_again_and_a_dark_display_is_at_the_first)
{
	static const unsigned levels[] = {BRIGHTNESS_AUTO, 1, 15, 29, 43, 57, 71, 85, 100, 0};

	start(DIGITS);
	for (size_t i = 0; i < ARRAY_SIZE(levels); i++) {
		at.facts.brightness = levels[i];
		assert_int_equal(walk("1m set set up up set")[3], "A123456781"[i]);
	}
}

TEST(set_switches_the_reset_mode)
{
	start(SIGN);
	walk("set set down down set");
	at.facts.is_autoreset = false;
	WALK("set", "°Reset M");
	DID("autoreset 0,autoreset 1,");
}

TEST(the_time_is_typed_as_local_time_and_confirmed)
{
	start(SIGN);
	WALK("set set up set", "18:05");
	WALK("500ms", "\u2007\u2007:05");
	WALK("0", "0\u2007:05");
	WALK("7 3 0", "24.12.26");
	WALK("0 1 0 7 2 7", "OK?");
	WALK("1s", "07:30");
	DID("");
	WALK("set", "Wait");
	DID("time 1814419800,"); /* 2027-07-01 05:30 UTC */
	assert_true(menu_notify(&at.menu, "Done", at.facts.context.now));
	WALK("4s", "Done");
	WALK("1s", "");
}

TEST(three_buttons_set_the_time_on_four_digits)
{
	start(DIGITS);
	WALK("set set up", "CLoc");
	WALK("set up +up +up +up +up +up", "00:05");
	WALK("set down +down +down +down +down +down", "00:59");
	WALK("500ms", "00:__");
	WALK("set up", "d 25");
	WALK("set up", "n 01");
	WALK("set up", "2027");
	WALK("set", "SEt?");
	WALK("set", "----");
	DID("time 1800835140,"); /* 2027-01-24 23:59 UTC */
}

TEST(digits_that_make_no_time_are_ignored)
{
	start(DIGITS);
	WALK("set set up set 3", "18:05");
	WALK("2 4", "2_:05");
	WALK("3 6 5 9 0 0", "d 0_");
}

TEST(a_day_that_the_month_lacks_must_be_corrected)
{
	start(SIGN);
	WALK("set set up set right right 2 9 0 2 2 7", "No such day");
	WALK("set down", "28.02.27");
	WALK("up set set up set", "OK?");
	DID("");
}

TEST(the_time_can_be_entered_again_or_given_up)
{
	start(SIGN);
	WALK("set set up set up set set set set set up", "19:05");
	WALK("right right right right right down", "Time");
	WALK("set right left", "18:05");
	WALK("left", "Time");
	WALK("set up 10s", "");
	DID("");
}

TEST(an_outcome_that_comes_after_the_menu_was_left_opens_nothing)
{
	start(SIGN);
	WALK("set set up set set set set set set set up", "");
	assert_false(menu_notify(&at.menu, "Done", at.facts.context.now));
	WALK("", "");
}

TEST(power_opens_the_service_menu_from_a_menu_or_when_held)
{
	start(SIGN);
	WALK("power", "");
	WALK("set set power", "Service");
	WALK("set", "");
	WALK("+power", "Service");
	WALK("299s", "Service");
	WALK("1s", "");
}

TEST(the_service_menu_shows_all_that_it_has)
{
	start(SIGN);
	WALK("+power up", "Font");
	WALK("set", "41 (A)");
	WALK("down +down set up", "Stored Y");
	WALK("set up", "Sensors");
	DID("stored 0,");
	WALK("set", "out raw");
	WALK("1s", "A -56");
	WALK("up 1s", "F -3.5");
	WALK("up 1s", "A 341");
	WALK("up 1s", "F 21.2");
	WALK("up up", "light");
	WALK("1s", "F --");
	WALK("up 1s", "A -56");
	WALK("down down down 1s", "F 21.2");
	WALK("set up 1s", "18.4%");
	WALK("up", "IR --");
	strcpy(at.facts.last_stroke, "0x3B");
	WALK("set power 5", "IR 0x3B");
	WALK("up", "v" LEDDISP_VERSION);
	WALK("up", "Service");
	DID("");
}

TEST(the_font_table_shows_every_character_as_itself)
{
	start(DIGITS);
	walk("+power up set");
	for (int i = 1; i <= '~' - ' ' + 1; i++) {
		int code = ' ' + ('A' - ' ' + i) % ('~' - ' ' + 1);
		char expected[8];

		snprintf(expected, sizeof(expected), "%02X %c", code, code);
		WALK("+up", expected);
	}
}

TEST(fourteen_segments_get_capitals_but_for_the_font_table)
{
	start("ltm-y2k19jf");
	WALK("up", "MAX OUT");
	WALK("1s", "8.4°");
	WALK("power up set", "41 (A)");
	for (int i = 'A'; i < 'a'; i++)
		walk("+up");
	WALK("", "61 (a)");
}

TEST(the_keys_lead_nowhere_wrong_and_every_page_fits_every_stock_display)
{
	static const char *const panels[] = {
		SIGN,           DIGITS,           "ltm-y2k19jf",  "lcd-s401c39tr",
		"ht16k33-4x14", "max7219-8digit", "max7219-fc16", "tm1637-4digit-points",
		"tm1637-6digit"};
	static const char *const steps[] = {"up",    "up",   "down", "set", "set", "set",   "set",
	                                    "right", "left", "2",    "3",   "0",   "500ms", "1s"};
	uint32_t random = 1;

	for (size_t i = 0; i < ARRAY_SIZE(panels); i++) {
		uint64_t seen = 0;

		start(panels[i]);
		for (int step = 1; step <= 20000; step++) {
			struct strip strip = {0};

			random = random * 1103515245 + 12345;
			walk(step % 200 == 0   ? "5m"
			     : step % 400 == 1 ? "+power"
			                       : steps[(random >> 16) % ARRAY_SIZE(steps)]);
			seen |= 1ULL << at.menu.page;
			assert_int_equal(!*at.text, at.menu.page == PAGE_CLOSED);
			at.zone.surface->kind->layout(&strip, at.text, at.zone.surface,
			                              at.zone.font, ALIGN_CENTRE);
			if (strip.length > at.zone.surface->width &&
			    at.menu.page != PAGE_BAD_DATE && at.menu.page != PAGE_VERSION)
				assert_string_equal(at.text, panels[i]);
			strip_finish(&strip);
		}
		assert_int_equal(seen | 1ULL << PAGE_NOTICE | 1ULL << PAGE_BAD_DATE,
		                 (1ULL << PAGE_COUNT) - 1);
	}
	finish();
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_digit_selects_its_message),
		cmocka_unit_test(set_chooses_a_message_or_none),
		cmocka_unit_test(a_choice_that_is_left_alone_changes_nothing),
		cmocka_unit_test(
			up_and_down_show_the_extremes_outside_then_inside_for_five_seconds),
		cmocka_unit_test(without_thermometers_up_and_down_show_nothing),
		cmocka_unit_test(the_extremes_are_reset_only_after_a_yes),
		cmocka_unit_test(a_key_that_dismisses_an_alert_does_nothing_else),
		cmocka_unit_test(an_alert_that_comes_during_a_menu_is_not_dismissed_unseen),
		cmocka_unit_test(the_configuration_is_a_ring_that_leaves_after_ten_idle_seconds),
		cmocka_unit_test(the_brightness_has_eight_levels_and_automatic),
		cmocka_unit_test(each_level_is_found_again_and_a_dark_display_is_at_the_first),
		cmocka_unit_test(set_switches_the_reset_mode),
		cmocka_unit_test(the_time_is_typed_as_local_time_and_confirmed),
		cmocka_unit_test(three_buttons_set_the_time_on_four_digits),
		cmocka_unit_test(digits_that_make_no_time_are_ignored),
		cmocka_unit_test(a_day_that_the_month_lacks_must_be_corrected),
		cmocka_unit_test(the_time_can_be_entered_again_or_given_up),
		cmocka_unit_test(an_outcome_that_comes_after_the_menu_was_left_opens_nothing),
		cmocka_unit_test(power_opens_the_service_menu_from_a_menu_or_when_held),
		cmocka_unit_test(the_service_menu_shows_all_that_it_has),
		cmocka_unit_test(the_font_table_shows_every_character_as_itself),
		cmocka_unit_test(fourteen_segments_get_capitals_but_for_the_font_table),
		cmocka_unit_test(
			the_keys_lead_nowhere_wrong_and_every_page_fits_every_stock_display),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
