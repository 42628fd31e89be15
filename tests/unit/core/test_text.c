#include <stdlib.h>

#include "unit.h"

#include "util/buffer.h"
#include "util/text.h"

static void assert_cleaned(const char *raw, const char *expected)
{
	char *clean = text_clean(raw);

	assert_string_equal(clean, expected);
	free(clean);
}

TEST(printable_text_stays_as_it_is)
{
	assert_cleaned("", "");
	assert_cleaned(" 21°C %s \"Ж\" \\n 🙂 ", " 21°C %s \"Ж\" \\n 🙂 ");
}

TEST(line_breaks_become_blanks_and_other_controls_go)
{
	assert_cleaned("a\tb\nc\rd\u2028e", "a b c d e");
	assert_cleaned("\uFEFFa\a\b\x7F\xC2\x80z", "az");
}

TEST(terminal_escape_sequences_go_whole)
{
	assert_cleaned("\033[1;31mRED\033[0m\033(B!", "RED!");
	assert_cleaned("\033]0;title\aA\033]8;;link\033\\B", "AB");
	assert_cleaned("A\033[1", "A");
	assert_cleaned("A\033", "A");
}

TEST(marks_that_would_reorder_a_line_go)
{
	assert_cleaned("a\xE2\x80\xAE-\xE2\x80\xAC \xE2\x81\xA7+\xE2\x81\xA9", "a- +");
}

TEST(printed_text_replaces_what_the_cursor_went_back_over)
{
	const char *const cases[][2] = {
		{" 10%\r 55%\r100%", "100%"},
		{"Downloading\r\033[KDone\r\033[0m", "Done"},
		{"one\r\ntwo\rthree", "one three"},
		{"N\bNO\bO _\bЖ_\bx", "NO Жx"},
		{"wait |\b/\b-", "wait -"},
		{"at 9%\b\b10%\b\b\b", "at 10%"},
		{"Жe\u0301\b\b\b\bok", "ok"},
		{"a\n\bb\t\xFF", "a b \uFFFD"},
		{"\b\r", ""},
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		char *text = text_as_printed(cases[i][0]);

		assert_string_equal(text, cases[i][1]);
		free(text);
	}
}

TEST(each_bad_byte_becomes_a_replacement_character)
{
	assert_cleaned("21\xB0!", "21\uFFFD!");
	assert_cleaned("\xC0\x8A", "\uFFFD\uFFFD");
	assert_cleaned("\xED\xA0\x80", "\uFFFD\uFFFD\uFFFD");
	assert_cleaned("x\xE2\x82", "x\uFFFD\uFFFD");
}

TEST(any_bytes_come_out_as_one_line_that_is_already_clean)
{
	static const char alphabet[] = "\033[]\a\n\r;0m a\xC2\x85\xE2\x80\xA8\xEF\xBB\xBF\xF0";
	unsigned seed = 1;

	for (unsigned round = 0; round < 20000; round++) {
		char raw[12] = "";

		for (size_t i = 0; i + 1 < sizeof(raw); i++)
			raw[i] = alphabet[rand_r(&seed) % (sizeof(alphabet) - 1)];

		char *clean = text_clean(raw);

		assert_null(strpbrk(clean, "\033\a\n\r"));
		assert_cleaned(clean, clean);
		free(clean);
	}
}

TEST(length_counts_what_a_reader_sees)
{
	assert_int_equal(text_length(""), 0);
	assert_int_equal(text_length("e\u0301Ж"), 2);
	assert_int_equal(text_length("👩\u200D🔧🇧🇬🇺🇦"), 3);
}

TEST(the_limit_is_in_characters_and_not_in_bytes)
{
	struct buffer text = {0};
	struct error error;

	for (unsigned i = 0; i < 1000; i++)
		buffer_add_text(&text, "Ж");
	assert_true(text_check_length(text.data, &error));
	buffer_add_text(&text, "!");
	assert_false(text_check_length(text.data, &error));
	assert_string_equal(error.text, "the text has 1001 characters, and the limit is 1000");
	buffer_finish(&text);
}

TEST(a_character_is_itself_or_its_code)
{
	const char *const right[] = {"é", "e\u0301", "U+E9", "u+00e9"};
	const char *const wrong[] = {"", "ab", "\xE9", "\t", "U+", "U+0", "U+D800", "U+110000"};
	char character[CHARACTER_SIZE];
	struct error error;
	uint32_t code;

	for (size_t i = 0; i < ARRAY_SIZE(right); i++) {
		assert_true(text_parse_character(right[i], &code, &error));
		text_encode(code, character);
		assert_string_equal(character, "é");
	}
	for (size_t i = 0; i < ARRAY_SIZE(wrong); i++)
		assert_false(text_parse_character(wrong[i], &code, &error));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(printable_text_stays_as_it_is),
		cmocka_unit_test(line_breaks_become_blanks_and_other_controls_go),
		cmocka_unit_test(terminal_escape_sequences_go_whole),
		cmocka_unit_test(marks_that_would_reorder_a_line_go),
		cmocka_unit_test(printed_text_replaces_what_the_cursor_went_back_over),
		cmocka_unit_test(each_bad_byte_becomes_a_replacement_character),
		cmocka_unit_test(any_bytes_come_out_as_one_line_that_is_already_clean),
		cmocka_unit_test(length_counts_what_a_reader_sees),
		cmocka_unit_test(the_limit_is_in_characters_and_not_in_bytes),
		cmocka_unit_test(a_character_is_itself_or_its_code),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
