#include "scenario.h"

#include "content/schedule.h"

/* As a rule, so that no zone files are needed. */
#define BERLIN "CET-1CEST,M3.5.0,M10.5.0/3"

static void set_zone(const char *zone)
{
	setenv("TZ", zone, 1);
	tzset();
}

static nsec_t utc(const char *text)
{
	struct tm time = {0};

	assert_non_null(strptime(text, "%Y-%m-%d %H:%M:%S", &time));
	return timegm(&time) * SECOND;
}

static void start_clock(const char *template, const char *at)
{
	set_zone(BERLIN);
	sim_start("lcd-s401c39tr");
	sim.context.wall = utc(at);
	post("clock", "template=yes", template);
}

TEST(the_clock_ticks_on_the_minute_through_midnight_and_wakes_for_nothing_else)
{
	start_clock("{clock}", "2026-12-31 22:58:47");
	assert_string_equal(film(2 * MINUTE), "23:58/13000|23:59/60000|00:00/47000");
	assert_int_equal(sim.wake_ups, 2);
	assert_int_equal(blinking_at(1, BLINK_MEDIUM), MASK_COLON);
}

TEST(the_date_turns_at_local_midnight)
{
	start_clock("{date:%d.%m}", "2026-12-31 22:59:30");
	assert_string_equal(film(HOUR), "31.12/30000|01.01/3570000");
}

TEST(a_format_with_seconds_ticks_on_the_second)
{
	start_clock("{time:%M:%S}", "2026-06-01 10:59:58");
	pass(400 * MILLISECOND);
	assert_string_equal(film(2 * SECOND), "59:58/600|59:59/1000|00:00/400");
}

TEST(the_clock_follows_both_changes_of_daylight_saving)
{
	start_clock("{time}", "2026-03-29 00:59:00");
	assert_string_equal(film(2 * MINUTE), "01:59/60000|03:00/60000");
	start_clock("{time}", "2026-10-25 00:59:00");
	assert_string_equal(film(2 * MINUTE), "02:59/60000|02:00/60000");
}

TEST(the_clock_follows_a_step_and_a_new_zone)
{
	start_clock("{time}", "2026-01-10 11:00:00");
	sim.context.wall -= 3 * HOUR + 10 * SECOND;
	compose();
	assert_string_equal(film(MINUTE), "08:59/10000|09:00/50000");
	set_zone("<+0545>-5:45");
	compose();
	assert_string_equal(shown(), "13:45");
}

static const char *count_at(const char *template, const char *at)
{
	start_clock(template, at);
	return sim.zone->page.boxes[0].text.text;
}

TEST(a_count_goes_to_a_date_a_day_of_every_year_or_a_time_of_every_day)
{
	const char *noon = "2026-12-20 11:00:00";

	assert_string_equal(count_at("{until:2026-12-24 18:00}", noon), "4d6h");
	assert_string_equal(count_at("{until:2026-12-24T18:00 clock}", noon), "102:00:00");
	assert_string_equal(count_at("{until:2026-12-01}", noon), "0s");
	assert_string_equal(count_at("{until:12-24 days}", noon), "4");
	assert_string_equal(count_at("{until:12-20 days}", noon), "0");
	assert_string_equal(count_at("{until:12-19 days}", noon), "364");
	assert_string_equal(count_at("{since:12-24 days}", noon), "361");
	assert_string_equal(count_at("{until:11:30}", noon), "23h30m");
	assert_string_equal(count_at("{since:11:30}", noon), "30m");
	/* That night is an hour shorter. */
	assert_string_equal(count_at("{until:2026-03-29 12:00}", "2026-03-28 11:00:00"), "23h0m");
}

TEST(a_count_ticks_on_its_boundaries_and_stops_at_0)
{
	start_clock("{until:2026-12-20 12:00 clock}", "2026-12-20 10:59:58");
	assert_string_equal(film(HOUR), "00:02/1000|00:01/1000|00:00/3598000");
}

/* Follows a schedule as the daemon does, and returns the wall time of its first change. */
static nsec_t first_change(const char *text, const char *from, unsigned before, unsigned after)
{
	struct schedule schedule;
	nsec_t wall = utc(from), holds_for;

	set_zone(BERLIN);
	assert_true(schedule_parse(text, &schedule, &sim.error));
	assert_int_equal(schedule_at(&schedule, wall, &holds_for).brightness, before);
	while (schedule_at(&schedule, wall, &holds_for).brightness == before) {
		assert_true(holds_for > 0);
		wall += holds_for;
	}
	assert_int_equal(schedule_at(&schedule, wall, &holds_for).brightness, after);
	return wall;
}

TEST(a_start_at_night_is_dim_at_once_and_normal_in_the_morning)
{
	assert_int_equal(first_change("22:00 10, 7:00 100%", "2026-01-10 02:00:31", 10, 100),
	                 utc("2026-01-10 06:00:00"));
	assert_int_equal(first_change("07:00 100, 22:10 10", "2026-01-10 06:00:00", 100, 10),
	                 utc("2026-01-10 21:10:00"));
}

TEST(a_schedule_keeps_to_local_time_across_daylight_saving)
{
	assert_int_equal(first_change("07:00 100, 22:00 10", "2026-03-28 22:00:00", 10, 100),
	                 utc("2026-03-29 05:00:00"));
	assert_int_equal(first_change("07:00 100, 22:00 10", "2026-10-24 22:00:00", 10, 100),
	                 utc("2026-10-25 06:00:00"));
	assert_int_equal(first_change("02:30 0, 20:00 10", "2026-03-28 22:00:00", 10, 0),
	                 utc("2026-03-29 01:00:00"));
}

TEST(a_wrong_schedule_is_refused)
{
	static const char *const wrong[] = {"07:00 100",       "7 100, 22 10",
	                                    "07:00, 22:00",    "25:00 1, 07:00 2",
	                                    "07:00 1, 7:00 2", "07:00 101, 22:00 1"};
	struct schedule schedule = {0};

	for (size_t i = 0; i < ARRAY_SIZE(wrong); i++)
		assert_false(schedule_parse(wrong[i], &schedule, &sim.error));
	assert_int_equal(schedule.count, 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SCENARIO(the_clock_ticks_on_the_minute_through_midnight_and_wakes_for_nothing_else),
		SCENARIO(the_date_turns_at_local_midnight),
		SCENARIO(a_format_with_seconds_ticks_on_the_second),
		SCENARIO(the_clock_follows_both_changes_of_daylight_saving),
		SCENARIO(the_clock_follows_a_step_and_a_new_zone),
		SCENARIO(a_count_goes_to_a_date_a_day_of_every_year_or_a_time_of_every_day),
		SCENARIO(a_count_ticks_on_its_boundaries_and_stops_at_0),
		SCENARIO(a_start_at_night_is_dim_at_once_and_normal_in_the_morning),
		SCENARIO(a_schedule_keeps_to_local_time_across_daylight_saving),
		SCENARIO(a_wrong_schedule_is_refused),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
