#include "fixture.h"

#include "sources/pushed.h"

#define BERLIN "CET-1CEST,M3.5.0,M10.5.0/3"
#define HAVANA "CST5CDT,M3.2.0/0,M11.1.0/1"

static struct value number(double number)
{
	return (struct value){VALUE_NUMBER, number, .text = ""};
}

TEST(extremes_are_valid_30_seconds_after_the_first_number)
{
	struct extremes extremes = {0};

	extremes_add(&extremes, (struct value){.kind = VALUE_MISSING}, 0);
	assert_missing(extremes_get(&extremes, true, HOUR), "no number");
	extremes_add(&extremes, number(-3), HOUR);
	extremes_add(&extremes, number(-7), HOUR + SECOND);
	extremes_add(&extremes, (struct value){.kind = VALUE_WORD}, HOUR + 2 * SECOND);
	assert_missing(extremes_get(&extremes, true, HOUR + 30 * SECOND - 1), "30 s");
	assert_number(extremes_get(&extremes, true, HOUR + 30 * SECOND), -3);
	assert_number(extremes_get(&extremes, false, HOUR + 30 * SECOND), -7);
}

TEST(a_reset_starts_from_the_present_value_or_the_next_one)
{
	struct extremes extremes = {0};

	extremes_add(&extremes, number(1), 0);
	extremes_add(&extremes, number(9), HOUR);
	extremes_reset(&extremes, number(5));
	assert_number(extremes_get(&extremes, false, DAY), 5);
	assert_number(extremes_get(&extremes, true, DAY), 5);
	extremes_reset(&extremes, (struct value){.kind = VALUE_MISSING});
	assert_missing(extremes_get(&extremes, true, 2 * DAY), "no number");
	extremes_add(&extremes, number(2), 3 * DAY);
	assert_number(extremes_get(&extremes, true, 3 * DAY), 2);
}

/* Of the local day that holds noon UTC of that date. */
static int hours_in_day(const char *zone, int month, int day)
{
	time_t noon = timegm(
		&(struct tm){.tm_year = 126, .tm_mon = month - 1, .tm_mday = day, .tm_hour = 12});

	setenv("TZ", zone, true);
	tzset();

	time_t start = next_midnight(noon - DAY / SECOND), end = next_midnight(noon);

	assert_int_equal(next_midnight(start), end);
	assert_int_equal(next_midnight(end - 1), end);
	assert_int_equal(end % 3600, 0);
	return (int)(end - start) / 3600;
}

TEST(midnight_follows_daylight_saving)
{
	assert_int_equal(hours_in_day(BERLIN, 3, 29), 23);
	assert_int_equal(hours_in_day(BERLIN, 10, 25), 25);
	assert_int_equal(hours_in_day(BERLIN, 12, 31), 24);
	assert_int_equal(next_midnight(0), 23 * 3600);
}

TEST(a_midnight_that_is_skipped_or_repeated_comes_once)
{
	assert_int_equal(hours_in_day(HAVANA, 3, 7), 24);
	assert_int_equal(hours_in_day(HAVANA, 3, 8), 23);
	assert_int_equal(hours_in_day(HAVANA, 10, 31), 24);
	assert_int_equal(hours_in_day(HAVANA, 11, 1), 25);
}

TEST(a_pushed_value_ends_with_its_lifetime_and_keeps_its_extremes)
{
	struct pushed_list list = {0};
	struct pushed *pushed = pushed_add(&list, "pool", 0);

	pushed_set(pushed, "18.5", NEVER, SECOND);
	assert_number(pushed_get(pushed, 1000 * DAY), 18.5);
	pushed_set(pushed, "17", HOUR + DAY, HOUR);
	assert_number(pushed_get(pushed, HOUR + DAY - 1), 17);
	assert_missing(pushed_get(pushed, HOUR + DAY), "ttl");
	assert_number(extremes_get(&pushed->extremes, true, 2 * DAY), 18.5);
	pushed_finish(&list);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(extremes_are_valid_30_seconds_after_the_first_number),
		cmocka_unit_test(a_reset_starts_from_the_present_value_or_the_next_one),
		cmocka_unit_test(midnight_follows_daylight_saving),
		cmocka_unit_test(a_midnight_that_is_skipped_or_repeated_comes_once),
		cmocka_unit_test(a_pushed_value_ends_with_its_lifetime_and_keeps_its_extremes),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
