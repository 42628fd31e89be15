#include "unit.h"

#include "refresh/meter.h"
#include "refresh/pace.h"
#include "util/macros.h"

/* Eight slots of a millisecond. */
static struct pace sign_with_cost(nsec_t cost)
{
	struct pace pace;

	pace_init(&pace, 125, 8);
	pace_measure(&pace, cost);
	pace_fit(&pace, 1, 50);
	return pace;
}

TEST(after_a_wake_up_5_ms_late_every_row_gets_its_full_time)
{
	struct pace pace = sign_with_cost(100 * MICROSECOND);
	struct meter meter = {0};
	nsec_t deadline = SECOND, last_woken = deadline - MILLISECOND;

	for (unsigned row = 0; row < 24; row++) {
		nsec_t woken = MAX(deadline, last_woken) + (row == 3 ? 5 * MILLISECOND : 0);
		nsec_t begun = pace_begin(&pace, deadline, woken);

		assert_int_equal(woken - last_woken, row == 3 ? 6 * MILLISECOND : MILLISECOND);
		meter_phase(&meter, woken - deadline, begun != deadline);
		deadline = begun + pace.slot;
		last_woken = woken;
	}
	assert_int_equal(meter.late, 1);
	assert_int_equal(meter.lateness_max_us, 5000);
}

TEST(delays_of_up_to_a_quarter_slot_do_not_add_up)
{
	struct pace pace = sign_with_cost(100 * MICROSECOND);

	assert_int_equal(pace_begin(&pace, SECOND, SECOND + 250000), SECOND);
	assert_int_equal(pace_begin(&pace, SECOND, SECOND + 250001), SECOND + 250001);
}

TEST(a_slow_bus_lengthens_the_slot_to_fit_its_share_of_the_cpu)
{
	struct pace pace = sign_with_cost(1700 * MICROSECOND);

	assert_int_equal(pace.slot, 3400 * MICROSECOND);
	pace_fit(&pace, 2, 20);
	assert_int_equal(pace.slot, 17 * MILLISECOND);
	assert_int_equal(sign_with_cost(500 * MICROSECOND).slot, MILLISECOND);
}

TEST(interruptions_and_small_changes_leave_the_slot_alone)
{
	struct pace pace = sign_with_cost(MILLISECOND);

	for (unsigned i = 0; i < 1000; i++) {
		pace_measure(&pace, i % 10 ? 9 * MILLISECOND : 1100 * MICROSECOND);
		pace_fit(&pace, 1, 50);
		assert_int_equal(pace.slot, 2 * MILLISECOND);
	}
}

TEST(the_slot_follows_a_lasting_change_both_ways)
{
	struct pace pace = sign_with_cost(100 * MICROSECOND);

	for (unsigned i = 0; i < 64; i++)
		pace_measure(&pace, 2 * MILLISECOND);
	pace_fit(&pace, 1, 50);
	assert_int_equal(pace.slot, 4 * MILLISECOND);
	pace_measure(&pace, 100 * MICROSECOND);
	pace_fit(&pace, 1, 50);
	assert_int_equal(pace.slot, MILLISECOND);
}

TEST(half_the_brightness_is_18_percent_of_the_light)
{
	assert_float_equal(pace_luminance(0), 0, 1e-6);
	assert_float_equal(pace_luminance(50), 0.184, 1e-3);
	assert_float_equal(pace_luminance(100), 1, 1e-6);
}

TEST(each_step_of_brightness_is_brighter_and_leaves_time_for_the_words)
{
	struct pace pace = sign_with_cost(100 * MICROSECOND);

	for (unsigned has_gate = 0; has_gate < 2; has_gate++) {
		nsec_t least = has_gate ? 0 : pace.cost, last = least;

		for (unsigned brightness = 1; brightness < 100; brightness++) {
			nsec_t lit = pace_lit_time(&pace, brightness, has_gate);

			assert_in_range(lit, last + 1, pace.slot - least - 1);
			last = lit;
		}
		assert_int_equal(pace_lit_time(&pace, 100, has_gate), pace.slot);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(after_a_wake_up_5_ms_late_every_row_gets_its_full_time),
		cmocka_unit_test(delays_of_up_to_a_quarter_slot_do_not_add_up),
		cmocka_unit_test(a_slow_bus_lengthens_the_slot_to_fit_its_share_of_the_cpu),
		cmocka_unit_test(interruptions_and_small_changes_leave_the_slot_alone),
		cmocka_unit_test(the_slot_follows_a_lasting_change_both_ways),
		cmocka_unit_test(half_the_brightness_is_18_percent_of_the_light),
		cmocka_unit_test(each_step_of_brightness_is_brighter_and_leaves_time_for_the_words),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
