#include <utf8proc.h>

#include "shown.h"

#include "render/builtin.h"
#include "render/icons.h"
#include "util/text.h"

#define CYRILLIC                                                                                             \
	"АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯҐЄІЇЎЂЈЉЊЋЏЃЅЌЀЍ" \
	"абвгдеёжзийклмнопрстуфхцчшщъыьэюяґєіїўђјљњћџѓѕќѐѝ"
#define GREEK "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩαβγδεζηθικλμνξοπρςστυφχψω"
#define SYMBOLS "°€←↑→↓✓✗⚠♥✉•█▲▼◀▶…"

/* The matrix font, that of character LCDs, and the four of screens. */
#define PIXEL_FONTS 6

static const struct font *pixel_font(unsigned index)
{
	return index == 0   ? font_builtin(FIELD_MATRIX)
	       : index == 1 ? font_for_characters()
	                    : font_for_screen(index - 2);
}

static struct glyph own_glyph(const struct font *font, uint32_t code)
{
	struct found_glyph found = {0};

	/* The code is compared so that a failure names it. */
	assert_int_equal(font_find(font, code, &found) && found.font == font ? code : 0, code);
	return found.glyph;
}

static bool are_equal(struct glyph a, struct glyph b)
{
	return a.width == b.width && memcmp(a.masks, b.masks, a.width * sizeof(*a.masks)) == 0;
}

static uint32_t rows_of(struct glyph glyph)
{
	uint32_t rows = 0;

	FOR_EACH(mask, glyph.masks, glyph.width)
		rows |= *mask;
	return rows;
}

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

static void assert_distinct_on(const struct board *board, const char *text)
{
	char character[5], other[5];

	while (*text) {
		take(&text, character);
		for (const char *rest = text; *rest;) {
			take(&rest, other);
			assert_unlike(board, character, other);
		}
	}
}

static void assert_distinct(enum field_type type, const char *text)
{
	struct board board;

	board_init_narrow(&board, type);
	assert_distinct_on(&board, text);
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

TEST(every_font_of_pixels_gives_latin_letters_their_marks)
{
	for (unsigned i = 0; i < PIXEL_FONTS; i++) {
		for (int32_t code = 0xC0; code <= 0x17F; code++) {
			int32_t parts[4];
			int unused = 0;

			utf8proc_decompose_char(code, parts, 4, UTF8PROC_DECOMPOSE, &unused);
			if (parts[0] != code)
				assert_false(are_equal(own_glyph(pixel_font(i), code),
				                       own_glyph(pixel_font(i), parts[0])));
		}
	}
}

TEST(the_letters_of_a_language_differ_in_every_font_of_pixels)
{
	static const char *const alphabets[] = {
		"aącćeęlłnńoósśzźż",
		"aácčdďeéěiílĺľnňoóôrŕřsštťuúůyýzž",
		"oóöőuúüű",
		"cçgğıİsş",
		"aăâiîsștț",
		"aāąeēėęgģiīįkķlļnņuūų",
		"cčćdđ",
		"абвгґдђеёєжзиіїйјклљмнњопрстћуўфхцчџшщъыьэюя",
	};
	struct board board;

	board_init_matrix(&board, 1, 32);
	for (unsigned i = 0; i < PIXEL_FONTS; i++) {
		board.font = pixel_font(i);
		FOR_EACH(alphabet, alphabets, ARRAY_SIZE(alphabets)) {
			struct buffer capitals = {0};

			assert_distinct_on(&board, *alphabet);
			text_add_upper(&capitals, *alphabet);
			assert_distinct_on(&board, buffer_text(&capitals));
			buffer_finish(&capitals);
		}
	}
}

TEST(every_icon_has_a_shape_of_its_own_in_every_font_of_pixels)
{
	static const char *const names[] = {
		"sun",  "moon",    "cloud",   "rain",   "snow",        "storm", "fog",
		"ok",   "error",   "warning", "dot",    "bell",        "heart", "lock",
		"mail", "up",      "down",    "clock",  "temperature", "home",  "network",
		"disk", "battery", "cpu",     "memory",
	};
	struct buffer icons = {0};
	struct board board;

	FOR_EACH(name, names, ARRAY_SIZE(names)) {
		char character[CHARACTER_SIZE];
		struct error error;

		assert_true(icon_parse(*name, character, &error));
		buffer_add_text(&icons, character);
	}
	buffer_add_text(&icons, "\uFFFD");
	board_init_matrix(&board, 1, 32);
	for (unsigned i = 0; i < PIXEL_FONTS; i++) {
		char character[5];

		board.font = pixel_font(i);
		assert_distinct_on(&board, buffer_text(&icons));
		for (const char *rest = buffer_text(&icons); *rest;)
			own_glyph(board.font, take(&rest, character));
	}
	buffer_finish(&icons);
}

TEST(the_usual_emoji_show_as_icons)
{
	struct board board;

	board_init_matrix(&board, 1, 32);
	for (unsigned i = 0; i < PIXEL_FONTS; i++) {
		board.font = pixel_font(i);
		assert_alike(&board, "☀\uFE0F☁\uFE0F🌦🌨❄\uFE0F⛈🌩🌡\uFE0F",
		             "☀☁🌧❄❄⚡⚡🌡");
		assert_alike(&board, "✅✔\uFE0F❌⚠\uFE0F🚨❤\uFE0F⬆\uFE0F", "✓✓✗⚠⚠♥↑");
		assert_unlike(&board, "⛅\uFE0F", "\uFFFD");
		assert_unlike(&board, "🟢", "🔴");
	}
}

TEST(the_fonts_of_screens_have_even_digits_and_descenders)
{
	static const unsigned rows[] = {8, 12, 24, 32};

	for (enum font_size size = FONT_SMALL; size <= FONT_HUGE; size++) {
		const struct font *font = font_for_screen(size);
		uint32_t capital = rows_of(own_glyph(font, 'H'));

		assert_int_equal(font_rows(font), rows[size]);
		for (uint32_t code = '0'; code <= '9'; code++) {
			assert_int_equal(own_glyph(font, code).width,
			                 own_glyph(font, 0x2007).width);
			assert_int_equal(rows_of(own_glyph(font, code)), capital);
		}
		for (const char *letter = "gjpqy"; *letter; letter++)
			assert_true(rows_of(own_glyph(font, *letter)) > capital);
		for (uint32_t code = '!'; code <= '~'; code++)
			assert_int_not_equal(rows_of(own_glyph(font, code)), 0);
	}
}

TEST(an_icon_and_an_address_fit_a_screen)
{
	struct board board;

	board_init_matrix(&board, 1, 12);
	board.font = font_for_screen(FONT_NORMAL);
	assert_in_range(length_of(&board, "🌐 192.168.100.200"), 100, 126);
	assert_in_range(length_of(&board, "The backup is done 12"), 100, 126);
}

TEST(every_glyph_for_a_character_lcd_fits_its_cell)
{
	const struct font *font = font_for_characters();

	assert_true(font_count(font) > 400);
	for (size_t i = 0; i < font_count(font); i++) {
		assert_in_range(font_at(font, i).width, 1, 5);
		assert_in_range(rows_of(font_at(font, i)), 0, 0xFF);
	}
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
		cmocka_unit_test(every_font_of_pixels_gives_latin_letters_their_marks),
		cmocka_unit_test(the_letters_of_a_language_differ_in_every_font_of_pixels),
		cmocka_unit_test(every_icon_has_a_shape_of_its_own_in_every_font_of_pixels),
		cmocka_unit_test(the_usual_emoji_show_as_icons),
		cmocka_unit_test(the_fonts_of_screens_have_even_digits_and_descenders),
		cmocka_unit_test(an_icon_and_an_address_fit_a_screen),
		cmocka_unit_test(every_glyph_for_a_character_lcd_fits_its_cell),
		cmocka_unit_test(digits_have_their_usual_segments),
		cmocka_unit_test(capitals_are_those_of_the_captured_lite_on_words),
		cmocka_unit_test(sixteen_segments_light_both_halves_of_a_bar),
		cmocka_unit_test(a_font_keeps_its_glyphs_in_order_and_replaces_them),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
