#include "shown.h"

TEST(glyphs_are_proportional_with_one_column_between)
{
	struct board board;

	board_init_matrix(&board, 8, 7);
	assert_shows(&board, "L.!", "7F 40 40 40 00 40 00 5F");
	assert_shows(&board, "L.!|", "7F 40 40 40 00 40 00 5F 00 7F");
}

TEST(text_is_aligned_by_the_column)
{
	struct board board;

	board_init_matrix(&board, 6, 7);
	assert_shows(&board, "|.", "7F 00 40 00 00 00");
	board.align = ALIGN_CENTRE;
	assert_shows(&board, "|.", "00 7F 00 40 00 00");
	board.align = ALIGN_RIGHT;
	assert_shows(&board, "|.", "00 00 00 7F 00 40");
	assert_shows(&board, "| ", "00 00 7F 00 00 00");
	assert_shows(&board, "|.    ", "7F 00 40 00 00 00");
	assert_shows(&board, "", "00 00 00 00 00 00");
}

TEST(a_clock_and_welcome_fit_forty_columns)
{
	struct board board;

	board_init_matrix(&board, 40, 7);
	assert_int_equal(length_of(&board, "12:34:56"), 40);
	assert_int_equal(length_of(&board, "WELCOME"), 40);
	assert_int_equal(length_of(&board, "WELCOME      "), 40);
	assert_true(length_of(&board, "WELCOME HOME") > 40);
}

TEST(digits_and_the_figure_space_are_equally_wide)
{
	struct board board;

	board_init_narrow(&board, FIELD_MATRIX);
	for (char text[] = "0|"; *text <= '9'; (*text)++)
		assert_int_equal(length_of(&board, text), 7);
	assert_int_equal(length_of(&board, "\u2007|"), 7);
}

TEST(glyphs_are_centred_on_other_heights)
{
	struct board board;

	board_init_matrix(&board, 1, 8);
	assert_shows(&board, "|", "7F");
	board_init_matrix(&board, 1, 11);
	assert_shows(&board, "|", "1FC");
	board_init_matrix(&board, 1, 32);
	assert_shows(&board, "|", "7F000");
	board_init_matrix(&board, 1, 5);
	assert_shows(&board, "E.", "1F 15 15 11 00 10");
}

TEST(a_point_survives_on_a_matrix_lower_than_the_font)
{
	struct board board;

	for (unsigned rows = 1; rows < 7; rows++) {
		board_init_matrix(&board, 1, rows);
		assert_unlike(&board, ".", " ");
	}
}

TEST(an_uploaded_glyph_may_use_every_row)
{
	struct board board;

	board_init_matrix(&board, 1, 32);

	struct font *own = font_create(board.font, 32);

	board.font = own;
	font_set(own, 'A', (uint32_t[]){0x80000001, 0xFFFFFFFF}, 2);
	assert_shows(&board, "A|", "80000001 FFFFFFFF 00 7F000");
	font_destroy(own);
}

TEST(cells_tell_where_glyphs_start_and_what_blinks)
{
	struct board board;
	struct strip strip;

	board_init_matrix(&board, 10, 7);
	lay_out(&strip, "L" BLINKING_COLON ":", &board, ALIGN_LEFT);
	for (size_t x = 0; x < strip.length; x++) {
		assert_int_equal(strip.cells[x].starts_glyph, x == 0 || x == 5 || x == 7);
		assert_int_equal(strip.cells[x].blinking, x == 5 ? 0x24 : 0);
	}
	strip_finish(&strip);
}

TEST(one_character_is_read_back_without_spacing)
{
	struct board board;
	uint32_t masks[GLYPH_MAX_WIDTH];

	board_init_matrix(&board, 2, 7);
	assert_int_equal(spell(masks, "ḶA", &board), 4);
	assert_memory_equal(masks, ((uint32_t[]){0x7F, 0x40, 0x40, 0x40}), 4 * sizeof(*masks));
	assert_int_equal(spell(masks, " ", &board), 2);
	assert_int_equal(spell(masks, "㎯", &board), 29);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(glyphs_are_proportional_with_one_column_between),
		cmocka_unit_test(text_is_aligned_by_the_column),
		cmocka_unit_test(a_clock_and_welcome_fit_forty_columns),
		cmocka_unit_test(digits_and_the_figure_space_are_equally_wide),
		cmocka_unit_test(glyphs_are_centred_on_other_heights),
		cmocka_unit_test(a_point_survives_on_a_matrix_lower_than_the_font),
		cmocka_unit_test(an_uploaded_glyph_may_use_every_row),
		cmocka_unit_test(cells_tell_where_glyphs_start_and_what_blinks),
		cmocka_unit_test(one_character_is_read_back_without_spacing),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
