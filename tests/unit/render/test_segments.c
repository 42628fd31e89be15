#include "shown.h"

#define POINTS "8.8.8.8."
#define COLON_ONLY "88:88"
#define LUMEX "8.8.:8.8"
#define BARE "8888"

static struct board *digits(const char *cells, enum align align)
{
	static struct board board;

	board_init(&board, FIELD_7_SEGMENT, cells);
	board.align = align;
	return &board;
}

static struct board *left(const char *cells)
{
	return digits(cells, ALIGN_LEFT);
}

TEST(text_is_aligned_and_padded)
{
	assert_shows(left(POINTS), "", "00 00 00 00");
	assert_shows(left(POINTS), "12", "06 5B 00 00");
	assert_shows(digits(POINTS, ALIGN_CENTRE), "1.2", "00 86 5B 00");
	assert_shows(digits(POINTS, ALIGN_CENTRE), "1", "00 06 00 00");
	assert_shows(digits(POINTS, ALIGN_RIGHT), "1.2", "00 00 86 5B");
	assert_shows(left(POINTS), "21°C", "5B 06 63 39");
}

TEST(a_point_takes_no_digit)
{
	assert_shows(left(POINTS), "12.34", "06 DB 4F 66");
	assert_shows(left(POINTS), "1.2.3.4.", "86 DB CF E6");
	assert_shows(left(POINTS), ".5", "80 6D 00 00");
	assert_shows(left(POINTS), "...", "80 80 80 00");
	assert_shows(left(POINTS), "1..", "86 80 00 00");
}

TEST(a_comma_is_a_point_only_between_digits)
{
	assert_shows(left(POINTS), "12,34", "06 DB 4F 66");
	assert_shows(left(COLON_ONLY), "1,5", "06 08 6D 00");
	assert_shows(left(POINTS), "1, 2", "06 04 00 5B");
	assert_shows(left(POINTS), ",1,", "04 06 04 00");
}

TEST(a_point_without_an_led_is_an_underscore)
{
	assert_shows(left(COLON_ONLY), "29.65", "5B 6F 08 7D 6D");
	assert_shows(left(COLON_ONLY), "29.6", "5B 6F 08 7D");
	assert_shows(left(BARE), ".5", "08 6D 00 00");
	assert_shows(left("88.88"), "1.2", "06 08 5B 00");
}

TEST(points_fold_on_every_type_of_segments)
{
	struct board board;

	board_init(&board, FIELD_14_SEGMENT, "8.8");
	assert_shows(&board, "1.1", "4006 06");
	board_init(&board, FIELD_16_SEGMENT, "8.8");
	assert_shows(&board, "1.1", "10006 06");
	board_init(&board, FIELD_16_SEGMENT, "888");
	assert_shows(&board, "1.1", "06 8008 06");
}

TEST(an_led_of_the_second_colour_counts)
{
	struct board *board = left(BARE);

	picture_set(&board->surface.wired, 0, 0, field_point(FIELD_7_SEGMENT), COLOUR_GREEN);
	assert_shows(board, "1.2", "86 5B 00 00");
}

TEST(a_last_point_is_not_lost_on_glass_that_lacks_it)
{
	assert_shows(digits(LUMEX, ALIGN_RIGHT), "123.", "06 5B CF 00");
	assert_shows(left(LUMEX), "1234.", "06 5B 4F E6 00");
}

TEST(a_colon_lights_its_led)
{
	assert_shows(left(COLON_ONLY), "12:34", "06 5B: 4F 66");
	assert_shows(left(LUMEX), "16:30", "06 7D: 4F 3F");
	assert_shows(left(LUMEX), "12.:34", "06 DB: 4F 66");
	assert_shows(left("88:88:88"), "12:34:56", "06 5B: 4F 66: 6D 7D");
}

TEST(text_moves_so_that_its_colon_meets_the_led)
{
	assert_shows(left(COLON_ONLY), "9:30", "00 6F: 4F 3F");
	assert_shows(left(COLON_ONLY), "9:30 ", "00 6F: 4F 3F");
	assert_shows(left(COLON_ONLY), ":30", "00 00: 4F 3F");
	assert_shows(digits(COLON_ONLY, ALIGN_RIGHT), "12:3", "06 5B: 4F 00");
	assert_shows(left("88:88:88"), "12:34", "06 5B: 4F 66 00 00");
	assert_shows(digits("88:88:88", ALIGN_RIGHT), "12:34", "00 00 06 5B: 4F 66");
}

TEST(a_colon_away_from_its_led_takes_a_cell)
{
	assert_shows(left(LUMEX), "123:", "06 5B 4F 09");
	assert_shows(left(LUMEX), "1:234", "06 09 5B 4F 66");
	assert_shows(left(BARE), "12:34", "06 5B 09 4F 66");
}

TEST(a_colon_becomes_a_point_only_to_make_text_fit)
{
	assert_shows(left(POINTS), "9:30", "6F 09 4F 3F");
	assert_shows(left(POINTS), "12:34", "06 DB 4F 66");
	assert_shows(left(POINTS), "12:345", "06 5B 09 4F 66 6D");
}

TEST(moving_text_folds_points_only_if_all_cells_but_the_last_have_one)
{
	assert_shows(left(POINTS), "12.345", "06 DB 4F 66 6D");
	assert_shows(left(LUMEX), "12.345", "06 DB 4F 66 6D");
	assert_shows(left("8.88.8."), "1.2345", "06 08 5B 4F 66 6D");
	assert_shows(left("88.8.8."), "12.345", "06 5B 08 4F 66 6D");
}

TEST(trailing_spaces_align_but_never_scroll)
{
	assert_shows(left(POINTS), "1234     ", "06 5B 4F 66");
	assert_shows(left(POINTS), "1234\u00A0", "06 5B 4F 66");
	assert_shows(left(POINTS), "        ", "00 00 00 00");
	assert_shows(digits(POINTS, ALIGN_RIGHT), "12 ", "00 06 5B 00");
	assert_shows(digits(POINTS, ALIGN_RIGHT), "12     ", "06 5B 00 00");
}

static void assert_blinks(const char *cells, size_t index, uint32_t leds)
{
	const struct board *board = left(cells);
	struct strip strip;

	assert_alike(board, "12" BLINKING_COLON "34", "12:34");
	lay_out(&strip, "12" BLINKING_COLON "34", board, ALIGN_LEFT);
	for (size_t i = 0; i < strip.length; i++)
		assert_int_equal(strip.cells[i].blinking, i == index ? leds : 0);
	strip_finish(&strip);
}

TEST(of_a_blinking_colon_only_its_own_leds_blink)
{
	assert_blinks(LUMEX, 1, MASK_COLON);
	assert_blinks(POINTS, 1, 0x80);
	assert_blinks(BARE, 2, 0x09);
}

TEST(padding_starts_no_glyph)
{
	const struct board *board = left(POINTS);
	struct strip strip;

	lay_out(&strip, "1.2", board, ALIGN_CENTRE);
	for (size_t i = 0; i < strip.length; i++)
		assert_int_equal(strip.cells[i].starts_glyph, i == 1 || i == 2);
	strip_finish(&strip);
}

TEST(an_uploaded_glyph_wins_until_it_is_removed)
{
	struct board *board = left(POINTS);
	struct font *own = font_create(board->font, 0);

	board->font = own;
	font_set(own, '1', &(uint32_t){0x30}, 1);
	font_set(own, '.', &(uint32_t){0x10}, 1);
	font_set(own, 0x1F600, &(uint32_t){0x7F}, 1);
	assert_shows(board, "1.2😀", "30 10 5B 7F");
	font_set(own, '1', NULL, 0);
	font_set(own, '.', NULL, 0);
	assert_shows(board, "1.2", "86 5B 00 00");
	font_destroy(own);
}

TEST(one_character_is_read_back_with_its_fallback)
{
	const struct board *board = left(LUMEX);
	uint32_t masks[GLYPH_MAX_WIDTH];

	assert_int_equal(spell(masks, "℃ and more", board), 2);
	assert_memory_equal(masks, ((uint32_t[]){0x63, 0x39}), 2 * sizeof(*masks));
	assert_int_equal(spell(masks, " ", board), 1);
	assert_int_equal(masks[0], 0);
	assert_int_equal(spell(masks, ".", board), 1);
	assert_int_equal(masks[0], 0x80);
	assert_int_equal(spell(masks, "", board), 0);
}

/* Every text of up to six of these characters, on boards of each kind. */
TEST(no_text_loses_a_digit_or_a_mark_or_lights_a_missing_led)
{
	static const char *const boards[] = {POINTS, COLON_ONLY, LUMEX, BARE, "88.:88", "8.", "8"};

	for (unsigned number = 0; number < ARRAY_SIZE(boards) * 3 << 12; number++) {
		const struct board *board = digits(boards[(number >> 12) / 3], (number >> 12) % 3);
		unsigned ones = 0, marks = 0;
		char text[7] = "";
		struct strip strip;

		for (unsigned i = 0; i < 6; i++) {
			text[i] = "1.: "[number >> 2 * i & 3];
			ones += text[i] == '1';
			marks += text[i] == '.' || text[i] == ':';
		}
		lay_out(&strip, text, board, board->align);
		assert_true(strip.length >= board->field.size);
		for (size_t i = 0; i < strip.length; i++) {
			uint32_t mask = strip.cells[i].mask;

			ones -= (mask & 0x7F) == 0x06;
			marks -= __builtin_popcount(mask & (MASK_COLON | 0x80 | 0x08));
			if (strip.length == board->field.size)
				assert_int_equal(mask & ~surface_leds(&board->surface, i), 0);
		}
		assert_int_equal(ones, 0);
		assert_int_equal(marks, 0);
		strip_finish(&strip);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(text_is_aligned_and_padded),
		cmocka_unit_test(a_point_takes_no_digit),
		cmocka_unit_test(a_comma_is_a_point_only_between_digits),
		cmocka_unit_test(a_point_without_an_led_is_an_underscore),
		cmocka_unit_test(points_fold_on_every_type_of_segments),
		cmocka_unit_test(an_led_of_the_second_colour_counts),
		cmocka_unit_test(a_last_point_is_not_lost_on_glass_that_lacks_it),
		cmocka_unit_test(a_colon_lights_its_led),
		cmocka_unit_test(text_moves_so_that_its_colon_meets_the_led),
		cmocka_unit_test(a_colon_away_from_its_led_takes_a_cell),
		cmocka_unit_test(a_colon_becomes_a_point_only_to_make_text_fit),
		cmocka_unit_test(moving_text_folds_points_only_if_all_cells_but_the_last_have_one),
		cmocka_unit_test(trailing_spaces_align_but_never_scroll),
		cmocka_unit_test(of_a_blinking_colon_only_its_own_leds_blink),
		cmocka_unit_test(padding_starts_no_glyph),
		cmocka_unit_test(an_uploaded_glyph_wins_until_it_is_removed),
		cmocka_unit_test(one_character_is_read_back_with_its_fallback),
		cmocka_unit_test(no_text_loses_a_digit_or_a_mark_or_lights_a_missing_led),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
