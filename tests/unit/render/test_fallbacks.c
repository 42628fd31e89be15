#include <utf8proc.h>

#include "shown.h"

#define PLACEHOLDER "\uFFFD"

static void assert_alike_up_to(enum field_type last, const char *text, const char *plain)
{
	struct board board;

	for (enum field_type type = FIELD_7_SEGMENT; type <= last; type++) {
		board_init_narrow(&board, type);
		assert_alike(&board, text, plain);
	}
}

static void everywhere(const char *text, const char *plain)
{
	assert_alike_up_to(FIELD_MATRIX, text, plain);
}

static void on_segments(const char *text, const char *plain)
{
	assert_alike_up_to(FIELD_16_SEGMENT, text, plain);
}

static void on_digits(const char *text, const char *plain)
{
	assert_alike_up_to(FIELD_7_SEGMENT, text, plain);
}

TEST(a_missing_letter_falls_back_to_its_base)
{
	on_segments("şŠčőŁı", "sScoLi");
	everywhere("ǎǒ", "ao");
	everywhere("ế", "ê");
	everywhere("q\u0301\u0302", "q");
	on_segments("Größe Æ", "Grosse AE");
}

TEST(composed_and_decomposed_characters_look_the_same)
{
	for (int32_t code = 0xA0; code < 0x2300; code++) {
		uint8_t composed[5] = {0};

		utf8proc_encode_char(code, composed);

		uint8_t *decomposed = utf8proc_NFD(composed);

		everywhere((char *)composed, (char *)decomposed);
		free(decomposed);
	}
	everywhere("e\u0302\u0323", "e\u0323\u0302");
}

TEST(compatibility_characters_take_their_plain_form)
{
	everywhere("ﬁＡ１２．５℃Ⅻ™𝐁", "fiA12.5°CXIITMB");
	everywhere("\u212A\u2126", "KΩ");
	on_segments("…", "...");
}

TEST(spaces_dashes_and_quotes_become_ascii)
{
	everywhere("1\u00A02\u20093\u202F4\u30005", "1 2 3 4 5");
	everywhere("\u22125\u2010\u2011\u2013\u2014", "-5----");
	everywhere("‘a’ „b“", "'a' \"b\"");
}

TEST(invisible_characters_take_no_room)
{
	everywhere("a\u200Bb\u00ADc\u200Dd\u2060e\u200Ef\uFE0F", "abcdef");
	everywhere("\u0301a", "a");
	everywhere("1\u200B.\u200B5", "1.5");
}

TEST(cyrillic_and_greek_become_look_alikes_or_transliterations)
{
	on_segments("АВЕКМНОРСТХ", "ABEKMHOPCTX");
	on_segments("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧ", "ABEZHIKMNOPTYX");
	on_segments("ёжљά", "ЕЖЛЬA");
	on_digits("ЖЯΨ", "ZHYAPS");
}

TEST(anything_else_is_one_placeholder)
{
	static const char *const others[] = {
		"😀",  "👍🏽", "👨\u200D👩\u200D👧", "🇧🇬",   "❤\uFE0F\u200D🔥", "漢", "한",
		"㏠", "ﷺ",        "\uE100",          "\xFF",
	};
	struct board board;

	for (size_t i = 0; i < ARRAY_SIZE(others); i++)
		everywhere(others[i], PLACEHOLDER);
	everywhere("🇧🇬🇩🇪", PLACEHOLDER PLACEHOLDER);
	board_init_narrow(&board, FIELD_7_SEGMENT);
	assert_shows(&board, "1😀2", "06 49 5B");
}

TEST(a_heap_of_marks_is_one_character)
{
	struct buffer text = {0};

	buffer_add_text(&text, "x");
	for (int i = 0; i < 500; i++)
		buffer_add_text(&text, "\u0323\u0344");
	everywhere(buffer_text(&text), "x");
	buffer_finish(&text);
}

TEST(powers_do_not_join_their_number)
{
	on_segments("10²", "10^2");
	on_segments("10⁻¹²", "10^-12");
	on_segments("10\u200B²", "10^2");
	on_segments("(3)²", "(3)^2");
	on_segments("2²3", "2^2 3");
	everywhere("2ⁿ", "2^n");
	on_segments("5m²", "5m2");
}

TEST(fractions_and_other_number_forms_stand_apart)
{
	on_segments("1½", "1 1/2");
	on_segments("½5", "1/2 5");
	on_segments("1¹¹⁄₁₆", "1 11/16");
	everywhere("2⅓", "2 1/3");
	everywhere("①②3", "1 2 3");
	everywhere("⒈5", "1. 5");
	everywhere("101₂", "101 2");
	everywhere("C₁₂H₂", "C12H2");
}

TEST(a_letter_that_comes_out_like_a_digit_stands_apart_from_digits)
{
	on_digits("5Ч", "5 4");
	on_digits("З5", "3 5");
	on_digits("5Ø", "5 O");
	on_digits("5Ş", "5 S");
	on_digits("ŞOK", "SOK");
	on_digits("A.ЗОВ", "A.3OB");
	on_segments("5К", "5K");
}

TEST(a_stroke_that_negates_is_never_dropped)
{
	on_segments("≠", "<>");
	everywhere("≮", PLACEHOLDER);
}

TEST(micro_does_not_become_mega)
{
	struct board board;

	for (enum field_type type = FIELD_7_SEGMENT; type <= FIELD_MATRIX; type++) {
		board_init_narrow(&board, type);
		assert_unlike(&board, "\u00B5", "M");
		assert_alike(&board, "\u00B5", "\u03BC");
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_missing_letter_falls_back_to_its_base),
		cmocka_unit_test(composed_and_decomposed_characters_look_the_same),
		cmocka_unit_test(compatibility_characters_take_their_plain_form),
		cmocka_unit_test(spaces_dashes_and_quotes_become_ascii),
		cmocka_unit_test(invisible_characters_take_no_room),
		cmocka_unit_test(cyrillic_and_greek_become_look_alikes_or_transliterations),
		cmocka_unit_test(anything_else_is_one_placeholder),
		cmocka_unit_test(a_heap_of_marks_is_one_character),
		cmocka_unit_test(powers_do_not_join_their_number),
		cmocka_unit_test(fractions_and_other_number_forms_stand_apart),
		cmocka_unit_test(a_letter_that_comes_out_like_a_digit_stands_apart_from_digits),
		cmocka_unit_test(a_stroke_that_negates_is_never_dropped),
		cmocka_unit_test(micro_does_not_become_mega),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
