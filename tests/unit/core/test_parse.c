#include "unit.h"

#include "util/buffer.h"
#include "util/parse.h"

static struct error error;

#define TEXTS(...) ((const char *[]){__VA_ARGS__, NULL})

TEST(words_lose_their_quotes_and_one_blank)
{
	char line[] = " \tpost a=\"b \\\"c\\\\\" \"\"  rest ", *cursor = line;

	assert_string_equal(parse_word(&cursor), "post");
	assert_string_equal(parse_word(&cursor), "a=b \"c\\");
	assert_string_equal(parse_word(&cursor), "");
	assert_string_equal(cursor, " rest ");
	assert_string_equal(parse_trim(cursor), "rest");
	parse_word(&cursor);
	assert_null(parse_word(&cursor));
}

TEST(a_quoted_text_comes_back_as_one_word)
{
	for (const char **text = TEXTS("", "a b", "\"", "\\", "\\\" ; #", "Ж\t"); *text; text++) {
		struct buffer quoted = {0};

		buffer_add_quoted(&quoted, *text);

		char *cursor = quoted.data;

		assert_string_equal(parse_word(&cursor), *text);
		assert_null(parse_word(&cursor));
		buffer_finish(&quoted);
	}
}

TEST(names_have_up_to_63_plain_characters)
{
	char longest[NAME_SIZE + 1] = "";

	assert_true(parse_name("Front_2-b", &error));
	for (const char **text = TEXTS("", "-", "-a", "a.b", "a b", "Ж"); *text; text++)
		assert_false(parse_name(*text, &error));
	assert_true(parse_name(memset(longest, 'a', NAME_SIZE - 1), &error));
	assert_false(parse_name(memset(longest, 'a', NAME_SIZE), &error));
}

TEST(whole_numbers_are_never_octal_and_never_wrap)
{
	unsigned value;

	for (const char **text = TEXTS("10", "010", "0xA", "0Xa"); *text; text++) {
		value = 0;
		assert_true(parse_unsigned(*text, 10, 10, &value, &error));
		assert_int_equal(value, 10);
	}
	for (const char **text = TEXTS("", "0", "21", "-1", "1.5", "1e1", "0x", "7 ", "4294967297",
	                               "18446744073709551617");
	     *text; text++) {
		assert_false(parse_unsigned(*text, 1, 20, &value, &error));
		assert_int_equal(value, 10);
	}
	assert_string_equal(error.text,
	                    "\"18446744073709551617\" is not a whole number from 1 to 20");
}

TEST(hex_is_read_as_datasheets_and_programs_write_it)
{
	uint32_t value;

	for (const char **text = TEXTS("1f", "1F", "0x1F", "1Fh", "001f"); *text; text++) {
		value = 0;
		assert_true(parse_hex(*text, 0xFF, &value, &error));
		assert_int_equal(value, 0x1F);
	}
	for (const char **text = TEXTS("", "h", "0x", "g", "-1", "100000000"); *text; text++)
		assert_false(parse_hex(*text, UINT32_MAX, &value, &error));
	assert_true(parse_hex("FFFFFFFF", UINT32_MAX, &value, &error));
	assert_false(parse_hex("100", 0xFF, &value, &error));
}

TEST(real_numbers_are_finite_and_decimal)
{
	double value;

	assert_true(parse_real("-2.5e-1", &value, &error));
	for (const char **text = TEXTS("", "nan", "inf", "1e999", "0x10", "--1", " 1", "1x", ".");
	     *text; text++)
		assert_false(parse_real(*text, &value, &error));
	assert_true(value == -0.25);
}

TEST(numbers_may_be_written_as_locales_print_them)
{
	nsec_t duration;
	double value;

	for (const char **text = TEXTS("-0,125", "\u22120.125", "\u20130,1250"); *text; text++)
		assert_true(parse_real(*text, &value, &error) && value == -0.125);
	for (const char **text = TEXTS("12,5", "+12,50%", "12,5\u00A0%", "12.5\u202F%"); *text;
	     text++)
		assert_true(parse_percent(*text, &value, &error) && value == 12.5);
	assert_true(parse_duration("1,5 s", 0, DAY, &duration, &error));
	assert_int_equal(duration, 1500 * MILLISECOND);
}

TEST(a_comma_that_may_group_thousands_or_part_a_list_is_refused)
{
	double value;

	for (const char **text = TEXTS("1,234", "-999,000", "1,2,3", "1,", ",5", "1.234,5", "1, 2");
	     *text; text++)
		assert_false(parse_real(*text, &value, &error));
}

TEST(only_0_percent_is_level_0)
{
	const struct {
		const char *text;
		unsigned level;
	} cases[] = {{"0", 0}, {"0.01", 1}, {"40%", 40}, {"40 %", 40}, {"99.6", 100}};
	unsigned level;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_true(parse_level(cases[i].text, &level, &error));
		assert_int_equal(level, cases[i].level);
	}
	for (const char **text = TEXTS("", "%", "-1", "100.1", "40%%", "40 1", "nan"); *text;
	     text++)
		assert_false(parse_level(*text, &level, &error));
}

TEST(durations_need_a_unit_and_add_up)
{
	const struct {
		const char *text;
		nsec_t duration;
	} cases[] = {{"0", 0},
	             {"17us", 17000},
	             {"17\u00B5s", 17000},
	             {"500ms", SECOND / 2},
	             {"1.5s", 1500 * MILLISECOND},
	             {"10m", 10 * MINUTE},
	             {"1h30m", 90 * MINUTE},
	             {"2 Hours 1 min", 121 * MINUTE},
	             {"1d", DAY}};
	nsec_t duration;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_true(parse_duration(cases[i].text, 0, DAY, &duration, &error));
		assert_int_equal(duration, cases[i].duration);
	}
	for (const char **text = TEXTS("", "5", "s", "-1s", "1h30", "1y", "1e308d", "99ms", "25h");
	     *text; text++)
		assert_false(parse_duration(*text, 100 * MILLISECOND, DAY, &duration, &error));
	assert_string_equal(error.text, "\"25h\" is not from 100ms to 1d");
}

TEST(frequencies_take_a_unit)
{
	unsigned hertz;

	for (const char **text = TEXTS("500000", "500000Hz", "500k", "500 kHz", "0.5MHz"); *text;
	     text++) {
		hertz = 0;
		assert_true(parse_frequency(*text, 10, 500000, &hertz, &error));
		assert_int_equal(hertz, 500000);
	}
	for (const char **text = TEXTS("", "9", "501kHz", "1GHz", "Hz"); *text; text++)
		assert_false(parse_frequency(*text, 10, 500000, &hertz, &error));
}

TEST(yes_and_no_have_their_usual_spellings)
{
	bool value;

	for (const char **text = TEXTS("yes", "On", "TRUE", "y", "1"); *text; text++)
		assert_true(parse_bool(*text, &value, &error) && value);
	for (const char **text = TEXTS("no", "Off", "FALSE", "n", "0"); *text; text++)
		assert_true(parse_bool(*text, &value, &error) && !value);
	assert_false(parse_bool("2", &value, &error));
	assert_string_equal(error.text, "\"2\" is neither yes nor no");
}

TEST(a_wrong_choice_lists_the_right_ones)
{
	static const char *const rates[] = {"slow", "medium", "fast", NULL};
	unsigned index;

	assert_true(parse_choice("FAST", rates, &index, &error));
	assert_int_equal(index, 2);
	assert_false(parse_choice("fsat", rates, &index, &error));
	assert_string_equal(error.text,
	                    "\"fsat\" is not slow, medium or fast; did you mean \"fast\"?");
}

TEST(lists_expand_ranges_in_either_direction_and_with_strides)
{
	const unsigned expected[] = {7, 1, 2, 3, 9, 8, 0, 4, 8, 6, 3, 0};
	unsigned values[ARRAY_SIZE(expected)];
	size_t count;

	assert_true(parse_list("7, 1-3 9-8,0-8/4\t6-0/3,", 0, 9, values, ARRAY_SIZE(values), &count,
	                       &error));
	assert_int_equal(count, ARRAY_SIZE(expected));
	assert_memory_equal(values, expected, sizeof(expected));
}

TEST(a_wrong_list_says_why)
{
	const char *const cases[][2] = {
		{" , ", "is empty"},        {"1-", "not a number or a range"},
		{"-1", "not a number"},     {"1-3/0", "not a number"},
		{"0-2", "outside 1 to 9"},  {"1-4294967298", "outside 1 to 9"},
		{"1-4/2", "in steps of 2"}, {"1-3 4-5", "lists more than 4"},
	};
	unsigned values[4];
	size_t count = 0;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_false(parse_list(cases[i][0], 1, 9, values, 4, &count, &error));
		assert_contains(error.text, cases[i][1]);
		assert_int_equal(count, 0);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(words_lose_their_quotes_and_one_blank),
		cmocka_unit_test(a_quoted_text_comes_back_as_one_word),
		cmocka_unit_test(names_have_up_to_63_plain_characters),
		cmocka_unit_test(whole_numbers_are_never_octal_and_never_wrap),
		cmocka_unit_test(hex_is_read_as_datasheets_and_programs_write_it),
		cmocka_unit_test(real_numbers_are_finite_and_decimal),
		cmocka_unit_test(numbers_may_be_written_as_locales_print_them),
		cmocka_unit_test(a_comma_that_may_group_thousands_or_part_a_list_is_refused),
		cmocka_unit_test(only_0_percent_is_level_0),
		cmocka_unit_test(durations_need_a_unit_and_add_up),
		cmocka_unit_test(frequencies_take_a_unit),
		cmocka_unit_test(yes_and_no_have_their_usual_spellings),
		cmocka_unit_test(a_wrong_choice_lists_the_right_ones),
		cmocka_unit_test(lists_expand_ranges_in_either_direction_and_with_strides),
		cmocka_unit_test(a_wrong_list_says_why),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
