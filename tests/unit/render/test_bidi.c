#include "shown.h"

#include "render/bidi.h"
#include "render/numbers.h"
#include "util/text.h"

/* As escapes, since an editor would show the letters themselves in an order of its own. */
#define ALEF "\u05D0"
#define BET "\u05D1"
#define GIMEL "\u05D2"
#define QAMATS "\u05B8"
#define ARABIC_ALEF "\u0627"
#define BEH "\u0628"
#define LAM "\u0644"

/* A font with Hebrew and Arabic, with or without Arabic's joined forms. */
static struct font *make_font(bool has_forms)
{
	struct font *font = font_create(font_builtin(FIELD_MATRIX), 7);

	for (uint32_t code = 0x5D0; code <= 0x669; code++)
		font_set(font, code, (uint32_t[]){1}, 1);
	for (uint32_t code = 0xFE80; has_forms && code <= 0xFEFC; code++)
		font_set(font, code, (uint32_t[]){1}, 1);
	return font;
}

static void assert_spelt(const char *text, bool has_forms, const char *from_the_left,
                         bool is_right_to_left)
{
	struct font *font = make_font(has_forms);
	struct buffer letters = {0};
	struct spelling spelling;

	spelling_init(&spelling, text, SIZE_MAX, font);
	FOR_EACH(letter, spelling.letters, spelling.count) {
		char character[CHARACTER_SIZE];

		text_encode(letter->found.glyph.code, character);
		buffer_add_text(&letters, character);
	}
	assert_string_equal(buffer_text(&letters), from_the_left);
	assert_int_equal(spelling.is_right_to_left, is_right_to_left);
	spelling_finish(&spelling);
	buffer_finish(&letters);
	font_destroy(font);
}

static void from_the_right(const char *text, const char *from_the_left)
{
	assert_spelt(text, true, from_the_left, true);
}

TEST(the_first_letter_is_rightmost)
{
	from_the_right(ALEF BET " " GIMEL "!", "!" GIMEL " " BET ALEF);
	from_the_right(ALEF QAMATS BET, BET ALEF);
	from_the_right(ALEF BET "   ", BET ALEF);
}

TEST(the_first_letter_or_a_mark_sets_the_direction)
{
	assert_spelt("ab " ALEF BET "!", true, "ab " BET ALEF "!", false);
	from_the_right("12 " ALEF " ab", "ab " ALEF " 12");
	from_the_right(RIGHT_TO_LEFT_MARK "ab " ALEF, ALEF " ab");
	from_the_right(RIGHT_TO_LEFT_MARK "ab!", "!ab");
	assert_spelt(LEFT_TO_RIGHT_MARK ALEF " ab", true, ALEF " ab", false);
	assert_null(bidi_reorder("Größe -5°"));
}

TEST(numbers_run_from_the_left_with_their_signs)
{
	from_the_right(ALEF " 21.5°C " BET, BET " 21.5°C " ALEF);
	from_the_right(ALEF " -10.5° " BET, BET " -10.5° " ALEF);
	from_the_right(RIGHT_TO_LEFT_MARK "-5 " ALEF, ALEF " -5");
	from_the_right(ALEF " 192.168.1.76", "192.168.1.76 " ALEF);
	from_the_right(ALEF " 12" BLINKING_COLON "34", "12:34 " ALEF);
	from_the_right(BET "-5", "5-" BET);
	from_the_right(ARABIC_ALEF " -\u0661\u0662", "-\u0661\u0662 \uFE8D");
}

TEST(brackets_are_mirrored)
{
	from_the_right(ALEF " (" BET GIMEL ")", "(" GIMEL BET ") " ALEF);
}

TEST(arabic_letters_join)
{
	from_the_right(BEH BEH BEH " " BEH, "\uFE8F \uFE90\uFE92\uFE91");
	from_the_right(LAM ARABIC_ALEF, "\uFEFB");
	from_the_right(BEH "\u200C" BEH, "\uFE8F\uFE8F");
	from_the_right(BEH ARABIC_ALEF "\u0654", "\uFE84\uFE91");
}

TEST(a_font_without_joined_forms_shows_the_plain_letters_in_order)
{
	assert_spelt(BEH LAM ARABIC_ALEF, false, ARABIC_ALEF LAM BEH, true);
}

TEST(a_number_within_such_text_is_known_as_one)
{
	static const char *const texts[] = {ALEF " -1.5", ARABIC_ALEF " -\u0661\u066B\u0665"};
	struct font *font = make_font(true);

	FOR_EACH(text, texts, ARRAY_SIZE(texts)) {
		struct spelling spelling;

		spelling_init(&spelling, *text, SIZE_MAX, font);
		numbers_mark(&spelling);
		assert_int_equal(spelling.count, 6);
		for (size_t i = 0; i < spelling.count; i++)
			assert_int_equal(spelling.letters[i].number, i == 0  ? NUMBER_STARTS
			                                             : i < 4 ? NUMBER_GOES_ON
			                                                     : NO_NUMBER);
		spelling_finish(&spelling);
	}
	font_destroy(font);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_first_letter_is_rightmost),
		cmocka_unit_test(the_first_letter_or_a_mark_sets_the_direction),
		cmocka_unit_test(numbers_run_from_the_left_with_their_signs),
		cmocka_unit_test(brackets_are_mirrored),
		cmocka_unit_test(arabic_letters_join),
		cmocka_unit_test(a_font_without_joined_forms_shows_the_plain_letters_in_order),
		cmocka_unit_test(a_number_within_such_text_is_known_as_one),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
