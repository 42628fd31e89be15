#include <utf8proc.h>

#include "shown.h"

#include "render/builtin.h"

#define CYRILLIC                                                                                             \
	"АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯҐЄІЇЎЂЈЉЊЋЏЃЅЌЀЍ" \
	"абвгдеёжзийклмнопрстуфхцчшщъыьэюяґєіїўђјљњћџѓѕќѐѝ"
#define GREEK "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩαβγδεζηθικλμνξοπρςστυφχψω"
#define SYMBOLS "°€←↑→↓✓✗⚠♥✉•█▲▼◀▶…"

/* Copies one character, and steps over it. */
static int32_t take(const char **text, char character[5])
{
	int32_t code;
	utf8proc_ssize_t size = utf8proc_iterate((const uint8_t *)*text, -1, &code);

	snprintf(character, 5, "%.*s", (int)size, *text);
	*text += size;
	return code;
}

static char *range(int32_t first, int32_t last)
{
	struct buffer text = {0};
	uint8_t bytes[4];

	for (int32_t code = first; code <= last; code++)
		if (code != 0xAD) /* the soft hyphen */
			buffer_add(&text, bytes, utf8proc_encode_char(code, bytes));
	return buffer_take(&text);
}

static void assert_legible(enum field_type type, const char *text, bool needs_own_glyph)
{
	struct board board;
	struct found_glyph found;
	char character[5];

	board_init_narrow(&board, type);
	while (*text) {
		int32_t code = take(&text, character);

		if (needs_own_glyph && !font_find(board.font, code, &found))
			assert_string_equal(character, "a character of the font");
		assert_unlike(&board, character, "\uFFFD");
		assert_unlike(&board, character, " ");
	}
}

static void assert_distinct(enum field_type type, const char *text)
{
	struct board board;
	char character[5], other[5];

	board_init_narrow(&board, type);
	while (*text) {
		take(&text, character);
		for (const char *rest = text; *rest;) {
			take(&rest, other);
			assert_unlike(&board, character, other);
		}
	}
}

TEST(every_font_draws_printable_ascii_and_the_degree_sign)
{
	char *ascii = range('!', '~');

	for (enum field_type type = FIELD_7_SEGMENT; type <= FIELD_MATRIX; type++) {
		assert_legible(type, ascii, true);
		assert_legible(type, "°", true);
	}
	free(ascii);
	assert_null(font_builtin(FIELD_LAMPS));
}

TEST(the_matrix_font_draws_latin_1_cyrillic_greek_and_symbols)
{
	char *latin_1 = range(0xA1, 0xFF);

	assert_legible(FIELD_MATRIX, latin_1, true);
	assert_legible(FIELD_MATRIX, CYRILLIC GREEK SYMBOLS, true);
	free(latin_1);
}

TEST(segments_show_something_for_every_latin_cyrillic_and_greek_letter)
{
	char *latin = range(0xC0, 0x137);

	for (enum field_type type = FIELD_7_SEGMENT; type <= FIELD_16_SEGMENT; type++) {
		assert_legible(type, latin, false);
		assert_legible(type, CYRILLIC GREEK, false);
	}
	free(latin);
}

TEST(every_substitute_shows_on_a_matrix)
{
	const uint32_t *substitute;
	unsigned count = 0;

	for (int32_t code = 0; code <= 0xFFFF; code++) {
		if (builtin_substitute(code, &substitute) > 0) {
			char *text = range(code, code);

			assert_legible(FIELD_MATRIX, text, false);
			free(text);
			count++;
		}
	}
	assert_true(count > 100);
}

TEST(hex_digits_are_sixteen_shapes_in_either_case)
{
	for (enum field_type type = FIELD_7_SEGMENT; type <= FIELD_MATRIX; type++) {
		assert_distinct(type, "0123456789ABCDEF-_:\uFFFD");
		assert_distinct(type, "0123456789abcdef");
	}
}

TEST(letters_differ_where_the_segments_allow)
{
	assert_distinct(FIELD_7_SEGMENT, "AaCcEeGgHhJjLlMmNnOoRrSsUuWwZz");
	for (enum field_type type = FIELD_14_SEGMENT; type <= FIELD_16_SEGMENT; type++)
		assert_distinct(type,
		                "123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwyz");
}

TEST(no_two_characters_of_an_alphabet_look_alike_on_a_matrix)
{
	char *ascii = range('!', '~'), *accented = range(0xC0, 0xFF);

	assert_distinct(FIELD_MATRIX, ascii);
	assert_distinct(FIELD_MATRIX, accented);
	assert_distinct(FIELD_MATRIX, "0123456789" CYRILLIC SYMBOLS);
	assert_distinct(FIELD_MATRIX, "0123456789" GREEK);
	free(ascii);
	free(accented);
}

TEST(digits_have_their_usual_segments)
{
	struct board board;

	board_init_narrow(&board, FIELD_7_SEGMENT);
	assert_shows(&board, "0123456789", "3F 06 5B 4F 66 6D 7D 07 7F 6F");
	board_init_narrow(&board, FIELD_14_SEGMENT);
	assert_shows(&board, "0123456789", "3F 06 DB CF E6 ED FD 07 FF EF");
}

TEST(capitals_are_those_of_the_captured_lite_on_words)
{
	struct board board;

	board_init_narrow(&board, FIELD_14_SEGMENT);
	assert_shows(&board, "ACEHLOPRTY", "F7 39 F9 F6 38 3F F3 20F3 1201 1500");
}

TEST(sixteen_segments_light_both_halves_of_a_bar)
{
	struct board board;

	board_init_narrow(&board, FIELD_16_SEGMENT);
	assert_shows(&board, "T0!", "5201 C03F 10200");
}

TEST(a_font_keeps_its_glyphs_in_order_and_replaces_them)
{
	struct font *font = font_create(font_builtin(FIELD_MATRIX), 8);

	font_set(font, 'c', (uint32_t[]){1}, 1);
	font_set(font, 'a', (uint32_t[]){2}, 1);
	font_set(font, 'b', (uint32_t[]){3}, 1);
	font_set(font, 'c', (uint32_t[]){4, 5}, 2);
	font_set(font, 'c', font_at(font, 2).masks, 2);
	font_set(font, 'b', NULL, 0);
	font_set(font, 'z', NULL, 0);
	assert_int_equal(font_rows(font), 8);
	assert_int_equal(font_count(font), 2);
	assert_int_equal(font_at(font, 0).code, 'a');
	assert_int_equal(font_at(font, 1).width, 2);
	assert_int_equal(font_at(font, 1).masks[1], 5);
	font_destroy(font);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_font_draws_printable_ascii_and_the_degree_sign),
		cmocka_unit_test(the_matrix_font_draws_latin_1_cyrillic_greek_and_symbols),
		cmocka_unit_test(segments_show_something_for_every_latin_cyrillic_and_greek_letter),
		cmocka_unit_test(every_substitute_shows_on_a_matrix),
		cmocka_unit_test(hex_digits_are_sixteen_shapes_in_either_case),
		cmocka_unit_test(letters_differ_where_the_segments_allow),
		cmocka_unit_test(no_two_characters_of_an_alphabet_look_alike_on_a_matrix),
		cmocka_unit_test(digits_have_their_usual_segments),
		cmocka_unit_test(capitals_are_those_of_the_captured_lite_on_words),
		cmocka_unit_test(sixteen_segments_light_both_halves_of_a_bar),
		cmocka_unit_test(a_font_keeps_its_glyphs_in_order_and_replaces_them),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
