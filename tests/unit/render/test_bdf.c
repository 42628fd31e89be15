#include <unistd.h>

#include "shown.h"

#include "render/font_file.h"

#define HEADER(properties) "STARTFONT 2.1\nFONTBOUNDINGBOX 4 10 0 -2\n" properties
#define GLYPH(code, advance, box, rows)                                                            \
	"STARTCHAR x\nENCODING " code "\nDWIDTH " advance " 0\nBBX " box "\nBITMAP\n" rows         \
	"ENDCHAR\n"
#define DOT(code) GLYPH(code, "2", "1 1 0 0", "80\n")
#define CHARSET(registry, encoding)                                                                \
	"CHARSET_REGISTRY \"" registry "\"\nCHARSET_ENCODING \"" encoding "\"\n"
#define FONT(properties, glyphs) HEADER(properties) glyphs "ENDFONT\n"

/* Ten rows, of which H takes the five above the last two. */
#define SAMPLE                                                                                     \
	FONT("COMMENT by Ren\xE9\n",                                                               \
	     GLYPH("106", "4", "2 3 1 -2", "40\n40\n80\n")                                         \
	             GLYPH("72", "4", "3 5 0 0", "A0\nA0\nE0\nA0\nA0\n")                           \
	                     GLYPH("95", "2", "2 1 0 0", "c0\n") GLYPH("32", "3", "0 0 0 0", "")   \
	                             GLYPH("173", "2", "1 1 0 0", "80\n") DOT("-1 65"))

static struct font *parse(const void *bytes, size_t size, struct error *error)
{
	return font_file_parse("f.bdf", bytes, size, (struct font_choice){0}, error);
}

static struct font *load(struct board *board, unsigned rows, const char *text)
{
	struct error error = {""};
	struct font *font = parse(text, strlen(text), &error);

	assert_string_equal(error.text, "");
	board_init_matrix(board, 1, rows);
	board->font = font;
	return font;
}

static void assert_font_shows(const char *file, unsigned rows, const char *text, const char *masks)
{
	struct board board;
	struct font *font = load(&board, rows, file);

	assert_shows(&board, text, masks);
	font_destroy(font);
}

static void assert_refused(const char *text, const char *message)
{
	struct error error;

	assert_null(parse(text, strlen(text), &error));
	assert_contains(error.text, message);
}

TEST(glyphs_take_their_offsets_and_advance)
{
	assert_font_shows(SAMPLE, 10, "Hj", "F8 20 F8 00 00 200 180");
	assert_font_shows(SAMPLE, 10, "__ H", "80 80 80 80 00 00 00 F8 20 F8");
	assert_font_shows(FONT("", GLYPH("65", "2", "2 1 -1 0", "C0\n")), 10, "A", "80 80");
}

TEST(unencoded_glyphs_and_soft_hyphens_do_not_show)
{
	struct board board;
	struct font *font = load(&board, 10, SAMPLE);

	assert_int_equal(font_count(font), 5);
	assert_alike(&board, "H\u00ADH", "HH");
	font_destroy(font);
}

TEST(ascent_and_descent_set_the_height)
{
	const char *file = FONT("FONT_ASCENT 3\nFONT_DESCENT 1\n",
	                        DOT("65") GLYPH("66", "2", "1 6 0 -2", "80\n80\n00\n00\n80\n80\n"));

	assert_font_shows(file, 4, "AB", "04 00 09");
}

TEST(a_lower_matrix_keeps_the_capitals_in_view)
{
	assert_font_shows(SAMPLE, 5, "H", "1F 04 1F");
	assert_font_shows(SAMPLE, 9, "H", "7C 10 7C");
}

TEST(a_dark_row_gives_way_to_a_descender)
{
	assert_font_shows(SAMPLE, 7, "Hj", "1F 04 1F 00 00 40 30");
	assert_font_shows(SAMPLE, 6, "Hj", "1F 04 1F 00 00 00 30");
}

TEST(a_glyph_that_is_too_wide_is_squeezed)
{
	struct board board;
	struct font *font =
		load(&board, 10, FONT("", GLYPH("65", "41", "40 1 0 0", "8000000001\n") DOT("66")));
	struct glyph wide = font_at(font, 0);

	assert_int_equal(wide.width, GLYPH_MAX_WIDTH);
	for (unsigned x = 0; x < wide.width; x++)
		assert_int_equal(wide.masks[x], x == 0 || x == wide.width - 1 ? 0x80 : 0);
	assert_shows(&board, "B", "80");
	font_destroy(font);
}

TEST(a_font_made_by_hand_may_be_sloppy)
{
	const char *file = "comment first\n\n  startfont 2.1\nfontboundingbox 3 2 0 0\nCHARS 1\n"
			   "startchar\n\tencoding 66\nbitmap\nE\nE\nendchar\n"
			   "startchar\nencoding 65\nbitmap\n8\n4FFF\nendchar\n"
			   "startchar\nencoding 66\nbitmap\n\n0\n8\nendchar\nendfont";

	assert_font_shows(file, 2, "ABA", "01 02 00 02 00 01 02");
	assert_font_shows(FONT("", DOT("65") GLYPH("65", "0", "0 0 0 0", "")), 10, "A", "80");
	assert_font_shows(FONT("", GLYPH("65", "0", "0 0 0 0", "")), 7, "|", "7F");
}

TEST(a_font_may_float_above_its_baseline)
{
	assert_font_shows("STARTFONT 2.1\nFONTBOUNDINGBOX 1 2 0 3\nSTARTCHAR x\nENCODING 65\n"
	                  "BITMAP\n00\n80\nENDCHAR\nENDFONT\n",
	                  2, "A", "02");
}

TEST(missing_glyphs_come_from_the_built_in_font_on_the_same_line)
{
	assert_font_shows(SAMPLE, 10, "H|", "F8 20 F8 00 FE");
	assert_font_shows(SAMPLE, 16, "H|", "7C0 100 7C0 00 7F0");
	assert_font_shows(SAMPLE, 7, "|", "7F");
}

TEST(a_glyph_may_be_32_by_32)
{
	struct buffer file = {0};
	struct board board;

	buffer_add_text(
		&file,
		"STARTFONT 2.1\nFONTBOUNDINGBOX 32 32 0 0\nSTARTCHAR x\nENCODING 65\nBITMAP\n");
	for (unsigned y = 0; y < 32; y++)
		buffer_printf(&file, "%08X\n", BIT(31 - y));
	buffer_add_text(&file, "ENDCHAR\nENDFONT");

	struct font *font = load(&board, 32, buffer_text(&file));

	assert_int_equal(font_at(font, 0).width, 32);
	for (unsigned x = 0; x < 32; x++)
		assert_int_equal(font_at(font, 0).masks[x], BIT(x));
	font_destroy(font);
	buffer_finish(&file);
}

TEST(windows_line_ends_and_utf_16_change_nothing)
{
	for (size_t width = 1; width <= 2; width++) {
		struct buffer file = {0};
		struct board board;
		struct error error;

		buffer_add_text(&file, width == 1 ? "\xEF\xBB\xBF" : "\xFF\xFE");
		for (const char *at = SAMPLE; *at; at++) {
			if (*at == '\n')
				buffer_add(&file, "\r", width);
			buffer_add(&file, (char[]){*at, 0}, width);
		}

		struct font *font = parse(file.data, file.length, &error);

		assert_non_null(font);
		board_init_matrix(&board, 1, 10);
		board.font = font;
		assert_shows(&board, "Hj", "F8 20 F8 00 00 200 180");
		font_destroy(font);
		buffer_finish(&file);
	}
}

TEST(charsets_are_converted_or_named)
{
	assert_font_shows(FONT(CHARSET("ISO10646", "1"), DOT("1046")), 10, "Ж", "80");
	assert_font_shows(FONT(CHARSET("ISO8859", "1"), DOT("233")), 10, "é", "80");
	assert_font_shows(FONT(CHARSET("ISO8859", "5"), DOT("182")), 10, "Ж", "80");
	assert_font_shows(FONT(CHARSET("KOI8", "R"), DOT("246")), 10, "Ж", "80");
	assert_font_shows(FONT(CHARSET("Microsoft", "CP1251"), DOT("198")), 10, "Ж", "80");
	assert_font_shows(FONT(CHARSET("JISX0208.1983", "0"), DOT("9250")), 10, "あ", "80");
	assert_refused(FONT(CHARSET("Adobe", "FontSpecific"), DOT("65")),
	               "f.bdf: the charset Adobe-FontSpecific is not supported");
	assert_refused(FONT(CHARSET("ISO8859", "99"), DOT("65")), "f.bdf: the charset ISO8859-99");
}

TEST(errors_name_line_and_cause)
{
	assert_refused("", "f.bdf: this is not a BDF, PCF");
	assert_refused("\001fcp", "f.bdf: this is not a BDF, PCF");
	assert_refused("\x1F\x8B\x08", "f.bdf: the gzip file is cut short");
	assert_refused("STARTFONT 2.1\n" DOT("65"), "f.bdf:2: the font has no height");
	assert_refused(FONT("FONT_ASCENT 30\nFONT_DESCENT 3\n", DOT("65")),
	               "the font is 33 rows high");
	assert_refused(FONT("", ""), "f.bdf:3: the font has no glyph");
	assert_refused(FONT("", DOT("\033[m")), "f.bdf:4: ENCODING has \"?[m\" where a number");
	assert_refused(FONT("", GLYPH("65", "2", "1 1", "")), "f.bdf:6: BBX lacks a number");
	assert_refused(FONT("", GLYPH("65", "2", "1 2 0 0", "80\n")),
	               "f.bdf:9: \"ENDCHAR\" is not row 2");
	assert_refused(FONT("", GLYPH("65", "2", "9 1 0 0", "80\n")),
	               "f.bdf:8: \"80\" is not row 1");
	assert_refused(FONT("", GLYPH("65", "2", "1 1 0 0", "80\n80\n")),
	               "f.bdf:9: expected ENDCHAR");
	assert_refused(FONT("", "STARTCHAR x\nBITMAP\n"), "f.bdf:4: the glyph has no ENCODING");
	assert_refused(FONT("", "STARTCHAR x\nENDCHAR\n"), "f.bdf:4: the glyph has no BITMAP");
}

TEST(a_file_cut_anywhere_is_refused)
{
	struct error error;

	for (size_t size = 0; size < strlen(SAMPLE) - 1; size++)
		assert_null(parse(SAMPLE, size, &error));
}

TEST(files_are_read_up_to_a_limit)
{
	char path[] = "/tmp/leddisp-font-XXXXXX";
	int fd = mkstemp(path);
	struct error error;

	assert_int_equal(write(fd, SAMPLE, strlen(SAMPLE)), strlen(SAMPLE));

	struct font *font = font_file_load(path, (struct font_choice){0}, &error);

	assert_non_null(font);
	assert_int_equal(font_rows(font), 10);
	font_destroy(font);

	assert_int_equal(ftruncate(fd, FONT_FILE_LIMIT + 1), 0);
	assert_null(font_file_load(path, (struct font_choice){0}, &error));
	assert_contains(error.text, "larger than the limit of 24 MiB");

	close(fd);
	unlink(path);
	assert_null(font_file_load(path, (struct font_choice){0}, &error));
	assert_contains(error.text, path);
	assert_contains(error.text, "No such file");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(glyphs_take_their_offsets_and_advance),
		cmocka_unit_test(unencoded_glyphs_and_soft_hyphens_do_not_show),
		cmocka_unit_test(ascent_and_descent_set_the_height),
		cmocka_unit_test(a_lower_matrix_keeps_the_capitals_in_view),
		cmocka_unit_test(a_dark_row_gives_way_to_a_descender),
		cmocka_unit_test(a_glyph_that_is_too_wide_is_squeezed),
		cmocka_unit_test(a_font_made_by_hand_may_be_sloppy),
		cmocka_unit_test(a_font_may_float_above_its_baseline),
		cmocka_unit_test(missing_glyphs_come_from_the_built_in_font_on_the_same_line),
		cmocka_unit_test(a_glyph_may_be_32_by_32),
		cmocka_unit_test(windows_line_ends_and_utf_16_change_nothing),
		cmocka_unit_test(charsets_are_converted_or_named),
		cmocka_unit_test(errors_name_line_and_cause),
		cmocka_unit_test(a_file_cut_anywhere_is_refused),
		cmocka_unit_test(files_are_read_up_to_a_limit),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
