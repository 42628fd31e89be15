#include "scenario.h"

static const char *expanded(const char *template)
{
	post("a", "template=yes", template);
	return sim.zone->page.boxes[0].text.text;
}

static const char *refusal(const char *template)
{
	assert_false(try_post("a", "template=yes", template));
	return sim.error.text;
}

TEST(numbers_take_a_width_and_decimals)
{
	sim_start(DIGITS);
	sim.value = (struct value){VALUE_NUMBER, 7.26, .decimals = 1};
	assert_string_equal(expanded("{x}|{x:.0}|{x:5}|{x:06.2}|{x:.2f}"),
	                    "7.3|7|  7.3|007.26|7.26");
}

TEST(a_rate_gets_the_prefix_of_its_bytes)
{
	sim_start("stp16-40x7");
	sim.value = (struct value){VALUE_NUMBER, 117650, .unit = 1000}; /* a full gigabit link */
	assert_string_equal(expanded("{x:si} {x:iec}"), "118M 112M");
}

TEST(just_below_zero_is_not_minus_zero)
{
	sim_start(DIGITS);
	sim.value = (struct value){VALUE_NUMBER, .number = -0.04};
	assert_string_equal(expanded("{x:.1}"), "0.0");
	assert_string_equal(expanded("{x:.2}"), "-0.04");
}

TEST(a_missing_value_shows_dashes_and_never_the_old_number)
{
	sim_start(DIGITS);
	sim.value = (struct value){VALUE_NUMBER, .number = 21.5};
	post("a", "template=yes", "{x:5.1}");
	assert_string_equal(shown(), " 21.5");
	sim.value.kind = VALUE_MISSING;
	compose();
	assert_string_equal(shown(), "----");
}

TEST(braces_are_expanded_only_where_asked_and_only_once)
{
	sim_start(DIGITS);
	sim.value = (struct value){VALUE_WORD, .text = "{time}%s"};
	assert_string_equal(expanded("{{{x}}}"), "{{time}%s}");
	post("a", "", "{x} {");
	assert_string_equal(sim.zone->page.boxes[0].text.text, "{x} {");
}

TEST(only_the_marked_colon_blinks)
{
	sim_start("lcd-s401c39tr");
	post("a", "template=yes", "12{:}34");
	assert_int_equal(blinking_at(1, BLINK_MEDIUM), MASK_COLON);
	post("a", "template=yes", "12:34");
	assert_int_equal(blinking_at(1, BLINK_MEDIUM), 0);
	assert_string_equal(shown(), "12:34");
}

TEST(a_broken_template_is_refused_with_its_position_and_the_old_one_stays)
{
	sim_start(DIGITS);
	post("a", "", "1234");
	assert_contains(refusal("Тест {cpu"), "at character 6: this { has no partner");
	assert_contains(refusal("a}"), "at character 2: this } has no partner");
	assert_contains(refusal("ab{cpu:x}"), "at character 3: \"x\" is not a format");
	assert_contains(refusal("{cpu:41}"), "may be 40 wide");
	assert_contains(refusal("{time:%Q}"), "at character 1: \"%Q\" is not a time format");
	assert_contains(refusal("{time:%}"), "\"%\" is not a time format");
	assert_contains(refusal("{bar x 0 4 1h}"), "at character 1: \"1h\" has no place in a bar");
	assert_contains(refusal("{graph x 0 4 y}"), "at character 1: \"y\" is not a duration");
	assert_contains(refusal("{}"), "at character 1:");
	assert_contains(refusal("x{@scrol}"), "at character 2: effect: \"scrol\" is not");
	assert_contains(refusal("{@ttl=1s}"), "unknown option \"ttl\"");
	assert_contains(refusal("{@}{@}{@}{@}{@}{@}{@}{@}{@}{@}{@}{@}{@}{@}{@}{@}{@}"),
	                "at character 49: a message may have 16 parts");
	compose();
	assert_string_equal(shown(), "1234");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SCENARIO(numbers_take_a_width_and_decimals),
		SCENARIO(a_rate_gets_the_prefix_of_its_bytes),
		SCENARIO(just_below_zero_is_not_minus_zero),
		SCENARIO(a_missing_value_shows_dashes_and_never_the_old_number),
		SCENARIO(braces_are_expanded_only_where_asked_and_only_once),
		SCENARIO(only_the_marked_colon_blinks),
		SCENARIO(a_broken_template_is_refused_with_its_position_and_the_old_one_stays),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
