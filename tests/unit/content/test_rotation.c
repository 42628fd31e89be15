#include "scenario.h"

TEST(equals_take_turns_and_an_alert_hands_back)
{
	sim_start(DIGITS);
	post("a", "", "A");
	post("b", "", "b");
	assert_string_equal(film(17 * SECOND), "A   /5000|b   /5000|A   /5000|b   /2000");
	post("fire", "priority=alert", "F");
	assert_string_equal(film(MINUTE), "F   /60000");
	drop("fire");
	assert_string_equal(film(13 * SECOND), "b   /3000|A   /5000|b   /5000");
}

TEST(main_shows_at_once_and_the_background_returns_after_clear)
{
	sim_start(DIGITS);
	post("clock", "priority=background", "1200");
	post("main", "", "A");
	assert_string_equal(film(HOUR), "A   /3600000");
	zone_clear(sim.zone, sim.context.now);
	compose();
	assert_string_equal(shown(), "1200");
}

TEST(main_does_not_wait_for_an_equal_but_a_named_message_does)
{
	sim_start(DIGITS);
	post("a", "", "A");
	pass(SECOND);
	post("b", "", "b");
	assert_string_equal(shown(), "A   ");
	post("main", "", "C");
	assert_string_equal(film(11 * SECOND), "C   /5000|A   /4000|b   /2000");
}

TEST(a_scrolling_message_finishes_before_the_next_turn)
{
	sim_start(DIGITS);
	post("long", "dwell=100ms", "AbCdEFL");
	post("short", "dwell=1s", "A");
	assert_string_equal(film(4 * SECOND),
	                    "AbCd/900|bCdE/300|CdEF/300|dEFL/900|A   /1000|AbCd/600");
}

TEST(a_message_that_has_long_scrolled_alone_gives_way_at_the_end_of_its_pass)
{
	sim_start(DIGITS);
	post("long", "", "AbCdEFL");
	pass(100 * 2400 * MILLISECOND + SECOND);
	post("short", "", "A");
	assert_string_equal(film(2 * SECOND), "bCdE/200|CdEF/300|dEFL/900|A   /600");
}

TEST(the_same_text_again_does_not_restart_but_another_does)
{
	sim_start(DIGITS);
	post("main", "", "AbCdEFL");
	pass(1300 * MILLISECOND);
	post("main", "", "AbCdEFL");
	assert_string_equal(shown(), "CdEF");
	post("main", "", "AbCdEF-");
	assert_string_equal(shown(), "AbCd");
}

TEST(a_script_that_posts_every_second_does_not_starve_the_others)
{
	sim_start(DIGITS);
	post("busy", "", "0");
	post("other", "", "A");
	for (char text[] = "1"; *text <= '5'; ++*text) {
		pass(SECOND);
		post("busy", "", text);
	}
	assert_string_equal(shown(), "A   ");
}

TEST(a_lifetime_ends_on_time_whatever_the_wall_clock_does)
{
	sim_start(DIGITS);
	post("day", "ttl=1d priority=background", "d");
	post("brief", "ttl=10s", "b");
	sim.context.wall += 400 * DAY;
	compose();
	assert_string_equal(film(2 * DAY), "b   /10000|d   /86390000|    /86400000");
	assert_int_equal(sim.zone->count, 0);
	assert_int_equal(sim.wake_ups, 2);
}

TEST(a_dead_job_leaves_its_stated_text_and_a_live_one_does_not)
{
	sim_start(DIGITS);
	for (int day = 0; day < 3; day++) {
		post("backup", "ttl=25h expired=dEAd", "A");
		assert_string_equal(film(DAY), "A   /86400000");
	}
	assert_string_equal(film(DAY), "A   /3600000|dEAd/82800000");
}

TEST(a_hidden_message_expires_too)
{
	sim_start(DIGITS);
	post("a", "ttl=5s", "A");
	post("fire", "priority=alert ttl=9s", "F");
	assert_string_equal(film(10 * SECOND), "F   /9000|    /1000");
}

TEST(a_message_is_shown_whole_only_after_its_last_pass_in_view)
{
	sim_start(DIGITS);
	post("fire", "priority=alert ttl=1m", "F");
	post("long", "", "AbCdEFL");

	struct message *message = zone_find_active(sim.zone, "long");

	zone_await(sim.zone, message);
	compose();
	pass(MINUTE + 2399 * MILLISECOND);
	assert_false(message->was_shown);
	pass(MILLISECOND);
	assert_true(message->was_shown);
}

TEST(a_text_that_is_replaced_in_mid_turn_is_shown_whole_only_in_its_next)
{
	for (int is_left_alone = 0; is_left_alone <= 1; is_left_alone++) {
		sim_start(DIGITS);
		post("news", "", "1");
		post("other", "", "A");
		pass(4 * SECOND);
		post("news", "", "2");

		struct message *message = zone_find_active(sim.zone, "news");

		zone_await(sim.zone, message);
		compose();
		if (is_left_alone)
			drop("other");
		pass((is_left_alone ? 2 : 7) * SECOND - 1);
		assert_false(message->was_shown);
		pass(1);
		assert_true(message->was_shown);
	}
}

TEST(a_message_that_becomes_an_alert_does_not_wait_for_an_older_one)
{
	sim_start(DIGITS);
	post("job", "", "A");
	post("fire", "priority=alert", "F");
	post("job", "priority=alert", "E");
	assert_string_equal(film(6 * SECOND), "E   /5000|F   /1000");
}

TEST(parts_follow_each_other_with_their_own_effects_and_times)
{
	sim_start(DIGITS);
	post("show", "template=yes dwell=2s",
	     "A{@align=right dwell=1s}b{@scroll speed=10 dwell=100ms}1{@}");
	assert_string_equal(
		film(6 * SECOND),
		"A   /2000|   b/1000|   1/100|  1 /100| 1  /100|1   /100|    /2100|A   /500");
}

TEST(a_lamp_ends_with_its_lifetime_and_shows_what_lies_under_it)
{
	sim_start("m5451-bicolor-16");
	post("all", "", "green");
	zone_set_lamp(sim.zone, CLIENT_LAMPS, 1,
	              (struct lamp){true, COLOUR_RED, .expires = sim.context.now + HOUR});
	compose();
	assert_string_equal(film(2 * HOUR), "GRGGGGGGGGGGGGGG/3600000|GGGGGGGGGGGGGGGG/3600000");
}

TEST(an_alert_has_the_lamps_to_itself)
{
	sim_start("m5451-bicolor-16");
	zone_set_lamp(sim.zone, RULE_LAMPS, 0, (struct lamp){true, .colour = COLOUR_GREEN});
	post("fire", "priority=alert ttl=1s", "red");
	assert_string_equal(film(2 * SECOND), "RRRRRRRRRRRRRRRR/1000|G.............../1000");
}

/* Posts that again and again for a minute, and adds up how long each first digit is shown. */
static const nsec_t *flood(const char *name, const char *options, const char *format)
{
	static nsec_t times[128];
	char text[32];

	memset(times, 0, sizeof(times));
	for (int count = 0; count < 70; count++) {
		snprintf(text, sizeof(text), "%c%d%s", *format, count, format + 1);
		post(name, options, text);
		for (int step = 0; step < 85; step++, pass(10 * MILLISECOND))
			times[(int)*shown()] += 10 * MILLISECOND;
	}
	return times;
}

TEST(brief_alerts_that_come_often_leave_standing_messages_their_turns)
{
	static const char *const standing[] = {"priority=alert dwell=1s", "dwell=1s"};

	FOR_EACH(options, standing, ARRAY_SIZE(standing)) {
		sim_start(DIGITS);
		post("a", *options, "A");
		post("b", *options, "b");

		const nsec_t *times = flood("brief", "priority=alert ttl=300ms", "F");

		assert_int_equal(times['F'], 70 * 300 * MILLISECOND);
		assert_in_range(times['A'], 18 * SECOND, 20 * SECOND);
		assert_in_range(times['b'], 18 * SECOND, 20 * SECOND);
	}
}

TEST(a_flood_of_texts_leaves_a_message_its_turns_and_the_newest_text_follows)
{
	sim_start(DIGITS);
	post("a", "dwell=1s", "A");

	const nsec_t *times = flood("main", "", "F");

	assert_in_range(times['A'], 10 * SECOND, 30 * SECOND);
	assert_contains(film(2 * SECOND), "F69 ");
}

TEST(both_parts_show_of_a_message_that_is_posted_anew_faster_than_its_dwell)
{
	sim_start(DIGITS);

	const nsec_t *times = flood("both", "template=yes dwell=1s", "A{@}b");

	assert_in_range(times['A'], 25 * SECOND, 35 * SECOND);
	assert_in_range(times['b'], 25 * SECOND, 35 * SECOND);
}

TEST(a_scroll_that_is_interrupted_goes_on_from_where_it_was)
{
	sim_start(DIGITS);
	post("long", "", "AbCdEFL");
	pass(1300 * MILLISECOND);
	post("fire", "priority=alert ttl=1s", "F");
	assert_string_equal(film(2 * SECOND), "F   /1000|CdEF/200|dEFL/800");
}

TEST(new_alerts_show_at_once_or_as_soon_as_the_others_have_had_their_share)
{
	sim_start(DIGITS);
	for (char name[] = "1"; *name <= '3'; ++*name) {
		post(name, "priority=alert", name);
		assert_int_equal(*shown(), *name);
		pass(6500 * MILLISECOND);
	}
	post("4", "priority=alert", "4");
	assert_string_equal(film(9 * SECOND), "1   /2000|2   /5000|4   /2000");
}

TEST(a_grace_lasts_until_the_message_has_been_shown_whole_and_no_longer)
{
	sim_start(DIGITS);
	post("fire", "priority=alert ttl=1m", "F");
	post("late", "ttl=1s grace=1h", "AbCdEFL");
	post("lost", "ttl=1s grace=1s", "A");
	assert_string_equal(film(2 * MINUTE),
	                    "F   /60000|AbCd/900|bCdE/300|CdEF/300|dEFL/900|AbCd/250|    /57350");
}

TEST(turns_stand_still_while_nobody_can_see_them_but_lifetimes_do_not)
{
	sim_start(DIGITS);
	sim.is_hidden = true;
	post("a", "", "A");
	post("b", "ttl=1m", "b");
	post("c", "", "C");
	pass(HOUR);
	assert_false(zone_find_active(sim.zone, "a")->was_shown);
	sim.is_hidden = false;
	compose();
	assert_string_equal(film(6 * SECOND), "A   /5000|C   /1000");
}

TEST(every_way_in_and_out_says_what_must_be_saved)
{
	sim_start(DIGITS);
	post("a", "", "A");
	assert_int_equal(sim.changes, CHANGE_SNAPSHOT | CHANGE_WAKE);
	post("a", "keep=yes template=yes", "A");
	assert_int_equal(sim.changes, CHANGE_SNAPSHOT | CHANGE_WAKE | CHANGE_VALUES_USED);
	post("a", "priority=alert", "A");
	assert_true(sim.changes & CHANGE_ALERT && sim.changes & CHANGE_SETTING);
	sim.changes = 0;
	drop("a");
	assert_int_equal(sim.changes, CHANGE_SNAPSHOT | CHANGE_ALERT);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SCENARIO(equals_take_turns_and_an_alert_hands_back),
		SCENARIO(main_shows_at_once_and_the_background_returns_after_clear),
		SCENARIO(main_does_not_wait_for_an_equal_but_a_named_message_does),
		SCENARIO(a_scrolling_message_finishes_before_the_next_turn),
		SCENARIO(a_message_that_has_long_scrolled_alone_gives_way_at_the_end_of_its_pass),
		SCENARIO(the_same_text_again_does_not_restart_but_another_does),
		SCENARIO(a_script_that_posts_every_second_does_not_starve_the_others),
		SCENARIO(a_lifetime_ends_on_time_whatever_the_wall_clock_does),
		SCENARIO(a_dead_job_leaves_its_stated_text_and_a_live_one_does_not),
		SCENARIO(a_hidden_message_expires_too),
		SCENARIO(a_message_is_shown_whole_only_after_its_last_pass_in_view),
		SCENARIO(a_text_that_is_replaced_in_mid_turn_is_shown_whole_only_in_its_next),
		SCENARIO(a_message_that_becomes_an_alert_does_not_wait_for_an_older_one),
		SCENARIO(parts_follow_each_other_with_their_own_effects_and_times),
		SCENARIO(a_lamp_ends_with_its_lifetime_and_shows_what_lies_under_it),
		SCENARIO(an_alert_has_the_lamps_to_itself),
		SCENARIO(brief_alerts_that_come_often_leave_standing_messages_their_turns),
		SCENARIO(a_flood_of_texts_leaves_a_message_its_turns_and_the_newest_text_follows),
		SCENARIO(both_parts_show_of_a_message_that_is_posted_anew_faster_than_its_dwell),
		SCENARIO(a_scroll_that_is_interrupted_goes_on_from_where_it_was),
		SCENARIO(new_alerts_show_at_once_or_as_soon_as_the_others_have_had_their_share),
		SCENARIO(a_grace_lasts_until_the_message_has_been_shown_whole_and_no_longer),
		SCENARIO(turns_stand_still_while_nobody_can_see_them_but_lifetimes_do_not),
		SCENARIO(every_way_in_and_out_says_what_must_be_saved),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
