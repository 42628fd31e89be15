#include "unit.h"

#include "sources/hold.h"

#define MS(count) ((count)*MILLISECOND)

/* The presses in a list of times at which a contact that was open changes. It ends with 0. */
static unsigned count_presses(const unsigned *times)
{
	struct contact contact = {0};
	unsigned presses = 0;

	for (bool is_closed = true; *times; times++, is_closed = !is_closed) {
		presses += contact_settle(&contact, MS(*times)) && contact.is_closed;
		contact_edge(&contact, is_closed, MS(*times), MS(20));
	}
	presses += contact_settle(&contact, HOUR) && contact.is_closed;
	assert_int_equal(contact_due(&contact), NEVER);
	return presses;
}

/* Follows the hold's own timer. */
static unsigned count_repeats(struct hold *hold, nsec_t until)
{
	unsigned repeats = 0;

	while (hold_due(hold) <= until) {
		assert_false(hold_repeats(hold, hold_due(hold) - 1));
		repeats += hold_repeats(hold, hold_due(hold));
	}
	return repeats;
}

TEST(bounces_at_both_ends_make_one_press)
{
	assert_int_equal(count_presses((unsigned[]){100, 101, 103, 104, 109, 300, 302, 305, 0}), 1);
}

TEST(a_spike_is_no_press_and_a_dropout_no_second_one)
{
	assert_int_equal(count_presses((unsigned[]){100, 119, 0}), 0);
	assert_int_equal(count_presses((unsigned[]){100, 200, 219, 400, 0}), 1);
}

TEST(quick_presses_all_count_however_late_they_are_read)
{
	assert_int_equal(count_presses((unsigned[]){100, 120, 140, 160, 180, 200, 0}), 3);
}

TEST(an_arrow_repeats_after_half_a_second_until_it_is_released)
{
	struct hold hold = {0};

	hold_change(&hold, PAD_DOWN, true, MS(1000));
	assert_int_equal(count_repeats(&hold, MS(1499)), 0);
	assert_int_equal(count_repeats(&hold, MS(2000)), 4);
	assert_int_equal(hold.key, PAD_DOWN);
	hold_change(&hold, PAD_DOWN, false, MS(2000));
	assert_int_equal(hold_due(&hold), NEVER);
}

TEST(set_and_digits_do_not_repeat)
{
	struct hold hold = {0};

	hold_change(&hold, PAD_SET, true, SECOND);
	assert_int_equal(hold_due(&hold), NEVER);
	hold_change(&hold, 7, true, SECOND);
	assert_int_equal(hold_due(&hold), NEVER);
}

TEST(a_stuck_key_falls_silent_and_leaves_the_others_working)
{
	struct hold hold = {0};

	hold_change(&hold, PAD_DOWN, true, SECOND);
	assert_in_range(count_repeats(&hold, DAY), 190, 200);
	hold_change(&hold, PAD_UP, true, DAY);
	assert_int_equal(count_repeats(&hold, DAY + MS(500)), 1);
}

TEST(up_and_set_held_together_are_one_held_power_key)
{
	for (int is_set_first = 0; is_set_first <= 1; is_set_first++) {
		struct hold hold = {0};

		hold_change(&hold, is_set_first ? PAD_SET : PAD_UP, true, MS(1000));
		hold_change(&hold, is_set_first ? PAD_UP : PAD_SET, true, MS(1100));
		assert_int_equal(count_repeats(&hold, MS(3099)), 0);
		assert_int_equal(count_repeats(&hold, DAY), 1);
		assert_int_equal(hold.key, PAD_POWER);
	}
}

TEST(letting_go_of_either_ends_that)
{
	struct hold hold = {0};

	hold_change(&hold, PAD_UP, true, MS(1000));
	hold_change(&hold, PAD_SET, true, MS(1100));
	hold_change(&hold, PAD_UP, false, MS(2000));
	assert_int_equal(hold_due(&hold), NEVER);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(bounces_at_both_ends_make_one_press),
		cmocka_unit_test(a_spike_is_no_press_and_a_dropout_no_second_one),
		cmocka_unit_test(quick_presses_all_count_however_late_they_are_read),
		cmocka_unit_test(an_arrow_repeats_after_half_a_second_until_it_is_released),
		cmocka_unit_test(set_and_digits_do_not_repeat),
		cmocka_unit_test(a_stuck_key_falls_silent_and_leaves_the_others_working),
		cmocka_unit_test(up_and_set_held_together_are_one_held_power_key),
		cmocka_unit_test(letting_go_of_either_ends_that),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
