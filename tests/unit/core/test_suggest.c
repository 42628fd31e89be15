#include "unit.h"

#include "util/suggest.h"

static const char *meant(const char *typed)
{
	static const char *const words[] = {"blocks", "clock", "data", "latch", "ltm-y2k19jf"};
	static struct error error;
	struct suggestion suggestion = {.typed = typed};

	error.text[0] = '\0';
	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		suggestion_offer(&suggestion, words[i]);
	assert_int_equal(suggestion_append(&suggestion, &error), suggestion.best != NULL);
	return error.text;
}

TEST(a_slip_of_the_finger_finds_the_closest_word)
{
	const char *const slips[] = {"clok", "cllock", "clokc", "klock", "CLOK"};

	for (size_t i = 0; i < ARRAY_SIZE(slips); i++)
		assert_string_equal(meant(slips[i]), "; did you mean \"clock\"?");
	assert_contains(meant("block"), "\"blocks\"");
}

TEST(a_part_of_a_long_name_finds_it)
{
	assert_contains(meant("Y2K"), "\"ltm-y2k19jf\"");
}

TEST(a_word_unlike_any_finds_none)
{
	char long_word[300] = "";

	assert_string_equal(meant(""), "");
	assert_string_equal(meant("a"), "");
	assert_string_equal(meant("voltage"), "");
	assert_string_equal(meant(memset(long_word, 'c', sizeof(long_word) - 1)), "");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_slip_of_the_finger_finds_the_closest_word),
		cmocka_unit_test(a_part_of_a_long_name_finds_it),
		cmocka_unit_test(a_word_unlike_any_finds_none),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
