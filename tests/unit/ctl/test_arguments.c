#include "unit.h"

#include <stdlib.h>

#include "clients/ctl/arguments.h"

#define ARGV(...) ((const char *const[]){__VA_ARGS__, NULL})

static void assert_sends(const char *const *argv, const char *expected)
{
	struct arguments arguments;
	struct error error = {""};

	arguments_parse(&arguments, argv, &error);
	assert_string_equal(error.text, "");

	char *request = arguments_request(&arguments);

	assert_string_equal(request, expected);
	free(request);
	arguments_finish(&arguments);
}

static void assert_refused(const char *const *argv, const char *part)
{
	struct arguments arguments;
	struct error error;

	assert_false(arguments_parse(&arguments, argv, &error));
	assert_contains(error.text, part);
	arguments_finish(&arguments);
}

TEST(the_target_follows_the_verb)
{
	assert_sends(ARGV("text", "WELCOME", "HOME"), "text - WELCOME HOME");
	assert_sends(ARGV("-d", "a.b", "MASK", "06", "5b"), "mask a.b 06 5b");
	assert_sends(ARGV("picture"), "picture");
	assert_sends(ARGV("picture", "-d", "a"), "picture a");
	assert_sends(ARGV("status", "--json"), "status");
}

TEST(options_stand_anywhere_before_the_text)
{
	assert_sends(ARGV("-dsign", "text", "A"), "text sign A");
	assert_sends(ARGV("text", "-d", "sign", "A"), "text sign A");
	assert_sends(ARGV("text", "--display=sign", "A"), "text sign A");
	assert_sends(ARGV("lamp", "3", "red", "-d", "bar"), "lamp bar 3 red");
	assert_sends(ARGV("text", "ls", "-d", "sign"), "text - ls -d sign");
	assert_sends(ARGV("post", "--colour", "red", "x", "A"), "post - x colour=red -- A");
	assert_sends(ARGV("post", "--color=red", "x", "A"), "post - x color=red -- A");
	assert_sends(ARGV("post", "x", "--color", "red", "A"), "post - x color=red -- A");
}

TEST(dashed_words_are_text)
{
	assert_sends(ARGV("text", "-5°C"), "text - -5°C");
	assert_sends(ARGV("text", "-done-"), "text - -done-");
	assert_sends(ARGV("text", "--error--"), "text - --error--");
	assert_sends(ARGV("text", "--json"), "text - --json");
	assert_sends(ARGV("text", "----"), "text - ----");
	assert_sends(ARGV("text", "--", "-d", "--"), "text - -d --");
	assert_sends(ARGV("glyph", "-", "40"), "glyph - - 40");
	assert_sends(ARGV("brightness", "-1"), "brightness - -1");
}

TEST(text_is_literal_and_words_are_quoted)
{
	assert_sends(ARGV("text", "  \"a\\"), "text -   \"a\\");
	assert_sends(ARGV("text", ""), "text - ");
	assert_sends(ARGV("text", "a\nclear -"), "text - a clear -");
	assert_sends(ARGV("glyph", "\""), "glyph - \"\\\"\"");
	assert_sends(ARGV("-d", "a b", "clear"), "clear \"a b\"");
}

TEST(own_options_become_keys)
{
	assert_sends(ARGV("bar", "--red", "80", "50", "--orange=60"), "bar - 50 red=80 orange=60");
	assert_sends(ARGV("bar", "50", "red=80"), "bar - 50 red=80");
	assert_refused(ARGV("bar", "50", "--ornage", "1"), "did you mean \"--orange\"?");
}

TEST(keys_are_parted_from_text_by_two_dashes)
{
	static const struct command post = {"post", "NAME TEXT", .flags = TAKES_TARGET,
	                                    .keys = "ttl"};
	const char *operands[] = {"backup", "a=b", "FAILED"};
	struct arguments arguments = {&post, .operands = operands, .operand_count = 3};

	buffer_add_text(&arguments.keys, " ttl=10m");

	char *request = arguments_request(&arguments);

	assert_string_equal(request, "post - backup ttl=10m -- a=b FAILED");
	free(request);
	buffer_finish(&arguments.keys);
}

TEST(mistakes_name_the_way_out)
{
	assert_refused(ARGV("stauts"), "did you mean \"status\"?");
	assert_refused(ARGV("WELCOME"), "leddispctl text WELCOME");
	assert_refused(ARGV("status", "--jsno"), "did you mean \"--json\"?");
	assert_refused(ARGV("clear", "front"), "chosen with -d");
	assert_refused(ARGV("lamp", "3"), "more arguments");
	assert_refused(ARGV("text"), "more arguments");
	assert_refused(ARGV("-d"), "needs a value");
	assert_refused(ARGV("-d", "", "clear"), "needs a value");
	assert_refused(ARGV("list", "--json=no"), "takes no value");
	assert_refused(ARGV("show", "--color=blue"), "auto, always or never");
	assert_refused(ARGV("--json", "clear"), "--json does not go with clear");
	assert_refused(ARGV("--type"), "does not go with standard input");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_target_follows_the_verb),
		cmocka_unit_test(options_stand_anywhere_before_the_text),
		cmocka_unit_test(dashed_words_are_text),
		cmocka_unit_test(text_is_literal_and_words_are_quoted),
		cmocka_unit_test(own_options_become_keys),
		cmocka_unit_test(keys_are_parted_from_text_by_two_dashes),
		cmocka_unit_test(mistakes_name_the_way_out),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
