#include "unit.h"

#include "clients/ctl/prompt.h"

static void assert_typing(const char *keys, enum prompt_event expected, const char *shown)
{
	enum prompt_event event = PROMPT_EDITING;
	struct prompt prompt = {0};
	struct buffer out = {0};

	while (*keys)
		event = prompt_feed(&prompt, *keys++);
	prompt_print(&prompt, 11, &out);
	assert_int_equal(event, expected);
	assert_string_equal(out.data, shown);
	buffer_finish(&out);
	buffer_finish(&prompt.line);
}

TEST(keys_erase_a_character_a_word_or_all)
{
	assert_typing("\17721°\177C\n", PROMPT_ENTERED, "> 21C");
	assert_typing("ab cd \027", PROMPT_EDITING, "> ab ");
	assert_typing("ab cd\025e", PROMPT_EDITING, "> e");
}

TEST(special_keys_leave_nothing)
{
	assert_typing("a\033[1;5Db\033OPc\033d", PROMPT_EDITING, "> abcd");
}

TEST(ctrl_d_closes_only_an_empty_line)
{
	assert_typing("\004", PROMPT_CLOSED, "> ");
	assert_typing("a\004", PROMPT_EDITING, "> a");
}

TEST(a_long_line_shows_its_end)
{
	assert_typing("0123456789", PROMPT_EDITING, "> 23456789");
	assert_typing("一二三四五", PROMPT_EDITING, "> 二三四五");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(keys_erase_a_character_a_word_or_all),
		cmocka_unit_test(special_keys_leave_nothing),
		cmocka_unit_test(ctrl_d_closes_only_an_empty_line),
		cmocka_unit_test(a_long_line_shows_its_end),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
