#include "unit.h"

#include "refresh/meter.h"

#define PERIOD (8 * MILLISECOND)

static void add_phases(struct meter *meter, unsigned count, nsec_t lateness)
{
	while (count-- > 0)
		meter_phase(meter, lateness, false);
}

TEST(the_percentile_ignores_the_worst_hundredth)
{
	struct meter meter = {0};

	assert_int_equal(meter_lateness_p99(&meter), 0);
	add_phases(&meter, 990, 40 * MICROSECOND);
	add_phases(&meter, 10, 5 * MILLISECOND);
	assert_int_equal(meter_lateness_p99(&meter), 40);
	add_phases(&meter, 1, 5 * MILLISECOND);
	assert_int_equal(meter_lateness_p99(&meter), 5000);
}

TEST(the_percentile_is_never_low_and_at_most_a_32nd_high)
{
	for (unsigned late_us = 1; late_us < 1000000; late_us += late_us / 7 + 1) {
		struct meter meter = {0};

		add_phases(&meter, 100, late_us * MICROSECOND);
		add_phases(&meter, 1, HOUR);
		assert_in_range(meter_lateness_p99(&meter), late_us, late_us + late_us / 32);
	}
}

TEST(a_full_bucket_does_not_wrap)
{
	struct meter meter = {0};

	meter.lateness[10] = UINT32_MAX;
	add_phases(&meter, 1000, MILLISECOND);
	add_phases(&meter, 2, 10 * MICROSECOND);
	assert_int_equal(meter_lateness_p99(&meter), 10);
}

TEST(the_rate_comes_soon_follows_a_change_and_ends_with_the_scan)
{
	struct meter meter = {0};
	nsec_t now = DAY;

	for (unsigned i = 0; i < 15; i++)
		meter_scan(&meter, now += PERIOD, PERIOD);
	assert_int_equal(meter.millihertz, 125000);
	for (unsigned i = 0; i < 100; i++)
		meter_scan(&meter, now += 5 * PERIOD, 5 * PERIOD);
	assert_int_equal(meter.millihertz, 25000);
	meter_end_scanning(&meter);
	assert_int_equal(meter.millihertz, 0);
	assert_int_equal(meter.scans, 115);
}

TEST(a_stall_is_measured_across_the_wrap_of_its_counter)
{
	nsec_t before_wrap = (nsec_t)(UINT32_MAX - 1000) << 20;
	struct meter meter = {0};

	meter_progress(&meter, before_wrap);
	assert_in_range(meter_stall(&meter, before_wrap + 3 * SECOND), 3 * SECOND - 3 * MILLISECOND,
	                3 * SECOND + 2 * MILLISECOND);
	assert_int_equal(meter_stall(&meter, before_wrap - SECOND), 0);
	meter_rest(&meter);
	assert_int_equal(meter_stall(&meter, before_wrap + HOUR), 0);
}

TEST(the_next_take_is_found_across_the_wrap_of_the_microseconds)
{
	nsec_t take = (nsec_t)(UINT32_MAX - 1000) * MICROSECOND, now = take + 3 * MILLISECOND;
	struct meter meter = {0};

	assert_int_equal(meter_before_take(&meter, now, MILLISECOND, now), now);
	meter_scan(&meter, take, PERIOD);
	assert_int_equal(meter_before_take(&meter, now, MILLISECOND, now),
	                 take + PERIOD - MILLISECOND);
	assert_int_equal(meter_before_take(&meter, now + PERIOD, 0, now), take + 2 * PERIOD);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_percentile_ignores_the_worst_hundredth),
		cmocka_unit_test(the_percentile_is_never_low_and_at_most_a_32nd_high),
		cmocka_unit_test(a_full_bucket_does_not_wrap),
		cmocka_unit_test(the_rate_comes_soon_follows_a_change_and_ends_with_the_scan),
		cmocka_unit_test(a_stall_is_measured_across_the_wrap_of_its_counter),
		cmocka_unit_test(the_next_take_is_found_across_the_wrap_of_the_microseconds),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
