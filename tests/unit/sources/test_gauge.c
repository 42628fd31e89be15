#include "fixture.h"

#include "sources/gauge.h"

static struct gauge gauge;
static struct source_config config;

static void begin(const struct source_type *type)
{
	gauge = (struct gauge){0};
	source_config_init(&config, "test", type);
}

static struct value feed(double number, unsigned times)
{
	while (times--)
		gauge_take(&gauge, &config, &(struct reading){.number = number});
	return gauge.value;
}

static struct value feed_text(const char *text)
{
	struct reading reading = {0};

	reading_parse(&reading, text);
	gauge_take(&gauge, &config, &reading);
	return gauge.value;
}

TEST(the_tenth_reading_gives_the_mean_of_the_middle_six)
{
	static const double samples[] = {70, 20, -30, 21, 22, 60, 23, -10, 24};

	begin(&lm35_type);
	for (size_t i = 0; i < ARRAY_SIZE(samples); i++) {
		assert_missing(feed(samples[i], 1), "ten readings");
		assert_number(gauge.raw, samples[i]);
		assert_false(gauge.has_failed);
	}
	assert_number(feed(28, 1), 23);
}

TEST(a_step_shows_with_its_third_reading_and_is_whole_with_its_eighth)
{
	begin(&lm35_type);
	feed(20, 10);
	assert_number(feed(26, 2), 20);
	assert_number(feed(26, 1), 21);
	assert_number(feed(26, 5), 26);
}

TEST(the_deadband_holds_a_flicker_and_follows_a_slow_drift)
{
	begin(&file_type);
	config.deadband = 0.5;
	assert_number(feed(20, 1), 20);
	assert_number(feed(20.4, 1), 20);
	assert_number(feed(19.5, 1), 20);
	assert_number(feed(20.6, 1), 20.6);
	assert_number(feed(20.2, 1), 20.6);
}

TEST(the_filter_forgives_two_readings_out_of_range_and_not_three)
{
	begin(&lm35_type);
	feed(20, 10);
	assert_number(feed(254, 2), 20);
	assert_number(feed(20, 10), 20);
	assert_number(feed(254, 2), 20);
	assert_missing(feed(254, 1), "254 is above the highest valid reading, 75");
	assert_true(gauge.has_failed);
	assert_missing(feed(254, 20), "above");
}

TEST(nothing_from_before_a_fault_is_averaged_in)
{
	begin(&lm35_type);
	feed(20, 10);
	gauge_fail(&gauge, "unplugged");
	assert_missing(gauge.raw, "unplugged");
	assert_missing(feed(-5, 9), "ten readings");
	assert_number(feed(-5, 1), -5);
}

TEST(the_range_includes_its_ends_and_is_in_celsius)
{
	begin(&lm35_type);
	config.is_filtered = false;
	config.is_fahrenheit = true;
	assert_number(feed(75, 1), 167);
	assert_number(feed(-40, 1), -40);
	assert_missing(feed(-40.1, 1), "below the lowest");
}

TEST(the_offset_is_added_after_scaling)
{
	begin(&file_type);
	config.scale = 0.001;
	config.offset = -1.5;
	assert_number(feed_text("23125"), 21.625);
	assert_int_equal(gauge.value.decimals, 1);
	config.scale = 1e308;
	assert_missing(feed_text("23125"), "too large");
}

TEST(a_count_stays_raw_even_out_of_range)
{
	begin(&lm35_type);
	gauge_take(&gauge, &config, &(struct reading){254, .has_count = true, .count = 4095});
	assert_missing(gauge.value, "above");
	assert_number(gauge.raw, 4095);
}

TEST(text_keeps_its_decimals_and_only_plain_numbers_are_numbers)
{
	static const char *const words[] = {"up",      "nan",   "inf", "0x10",
	                                    "1234e56", "1.2.3", "-",   "5 kg"};

	begin(&file_type);
	assert_number(feed_text(" -3.50\r"), -3.5);
	assert_int_equal(gauge.value.decimals, 2);
	for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
		assert_int_equal(feed_text(words[i]).kind, VALUE_WORD);
		assert_string_equal(gauge.value.text, words[i]);
	}
	config.scale = 2;
	assert_missing(feed_text("up"), "\"up\" is not a number");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_tenth_reading_gives_the_mean_of_the_middle_six),
		cmocka_unit_test(a_step_shows_with_its_third_reading_and_is_whole_with_its_eighth),
		cmocka_unit_test(the_deadband_holds_a_flicker_and_follows_a_slow_drift),
		cmocka_unit_test(the_filter_forgives_two_readings_out_of_range_and_not_three),
		cmocka_unit_test(nothing_from_before_a_fault_is_averaged_in),
		cmocka_unit_test(the_range_includes_its_ends_and_is_in_celsius),
		cmocka_unit_test(the_offset_is_added_after_scaling),
		cmocka_unit_test(a_count_stays_raw_even_out_of_range),
		cmocka_unit_test(text_keeps_its_decimals_and_only_plain_numbers_are_numbers),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
