#include "unit.h"

#include <stdlib.h>

#include "clients/ctl/draw.h"
#include "util/alloc.h"
#include "util/text.h"

#define DISPLAY "display d panel=p brightness=100 state=ok\n"
#define FIELD DISPLAY "field d.f "
#define LAMP "field d.f type=lamps size=1 wired=1 lit=1 hue=red\n"

static const struct style plain = {80, .has_unicode = true}, ascii = {.width = 80};
static const struct style colour = {80, .has_colour = true, .has_unicode = true};

/* Valid until the next call. */
static const char *draw(const struct style *style, const char *data)
{
	static struct buffer out;

	buffer_finish(&out);
	draw_picture(data, style, &out);
	return buffer_text(&out);
}

static int count(const char *text, const char *part)
{
	int found = 0;

	for (; (text = strstr(text, part)); text++)
		found++;
	return found;
}

static size_t widest_line(const char *text)
{
	size_t widest = 0;

	for (const char *end; (end = strchr(text, '\n')); text = end + 1) {
		char *line = xstrndup(text, end - text), *visible = text_clean(line);

		widest = MAX(widest, text_length(visible));
		free(visible);
		free(line);
	}
	return widest;
}

static const char front[] = DISPLAY
	"field d.text type=14-segment size=7 wired=3FFF,3FFF,3FFF,3FFF,3FFF,3FFF,3FFF "
	"lit=2836,79,38,39,3F,536,79\n"
	"field d.digits type=7-segment size=4 wired=7F,100007F,7F,7F lit=6,100005B,4F,66\n"
	"field d.icons type=lamps size=4 names=mail,phone,disk,network wired=1,1,1,1 lit=1,0,0,1\n";

TEST(a_front_panel_has_its_text_above_digits_and_icons)
{
	assert_string_equal(draw(&plain, front), " d (p)\n"
	                                         " ╻   ╻ ┏━━━╸ ╻     ┏━━━╸ ┏━━━┓ ╻   ╻ ┏━━━╸\n"
	                                         " ┃   ┃ ┃     ┃     ┃     ┃   ┃ ┃╲ ╱┃ ┃\n"
	                                         " ┃ Λ ┃ ┣━╸   ┃     ┃     ┃   ┃ ┃ V ┃ ┣━╸\n"
	                                         " ┃╱ ╲┃ ┃     ┃     ┃     ┃   ┃ ┃   ┃ ┃\n"
	                                         " ╹   ╹ ┗━━━╸ ┗━━━╸ ┗━━━╸ ┗━━━┛ ╹   ╹ ┗━━━╸\n"
	                                         "   ╻ ╺━┓   ╺━┓ ╻ ╻   ● mail   ● network\n"
	                                         "   ┃ ┏━┛ : ╺━┫ ┗━┫   · phone\n"
	                                         "   ╹ ┗━╸   ╺━┛   ╹   · disk\n\n");
}

TEST(without_unicode_all_is_ascii)
{
	assert_contains(draw(&ascii, front), " | ^ | +--   |     |     |   | | V | +--");
	for (const char *at = draw(&ascii, front); *at; at++)
		assert_true(*at == '\n' || (*at >= ' ' && *at <= '~'));
	assert_contains(draw(&ascii, "display d panel=é\n"), "(?)");
}

TEST(every_segment_has_a_look_of_its_own)
{
	static const struct {
		int segments, bits;
	} types[] = {{7, 8}, {14, 15}, {16, 17}};

	for (size_t i = 0; i < ARRAY_SIZE(types); i++) {
		struct buffer seen = {0};

		for (int bit = -1; bit < types[i].bits; bit++) {
			char *data = xasprintf(FIELD "type=%d-segment size=1 wired=1FFFF lit=%X\n",
			                       types[i].segments, bit < 0 ? 0 : BIT(bit));
			char *picture = xasprintf("[%s]", draw(&plain, data));

			assert_null(strstr(buffer_text(&seen), picture));
			buffer_add_text(&seen, picture);
			free(picture);
			free(data);
		}
		buffer_finish(&seen);
	}
}

TEST(sixteen_segments_have_halves_at_top_and_bottom)
{
	assert_contains(draw(&plain, FIELD "type=16-segment size=1 wired=1FFFF lit=18001\n"),
	                "\n ╺━╸\n\n\n\n   ╺━╸•\n");
}

TEST(points_and_colons_are_drawn_only_where_wired)
{
	assert_int_equal(count(draw(&colour, FIELD "type=7-segment size=1 wired=7F\n"), "•"), 0);
	assert_int_equal(count(draw(&colour, FIELD "type=7-segment size=1 wired=FF\n"), "•"), 1);
	assert_int_equal(count(draw(&colour, FIELD "type=7-segment size=1 wired=100007F\n"), "•"),
	                 2);
}

TEST(a_matrix_has_bit_0_on_top)
{
	assert_contains(draw(&plain, FIELD "type=matrix size=2 rows=3 wired=7,3 lit=1,2\n"),
	                "\n ● ·\n · ●\n ·\n");
}

TEST(two_colours_mix_to_orange)
{
	const char *data =
		FIELD "type=lamps size=4 colours=2 wired=1,1,1,1 lit=0,1,0,1 green=0,0,1,1\n";

	assert_contains(draw(&plain, data), "· R G O");
	assert_contains(draw(&colour, data),
	                "235m● \033[38;5;196m● \033[38;5;46m● \033[38;5;214m●");
}

TEST(an_lcd_is_dark_on_a_pale_ground)
{
	assert_contains(draw(&colour, FIELD "type=7-segment size=1 hue=lcd wired=7F lit=7F\n"),
	                "\033[48;5;151m \033[38;5;16m┏━━━┓");
}

TEST(brightness_and_faults_show)
{
	assert_contains(draw(&colour, DISPLAY LAMP), "196m●");
	assert_contains(draw(&colour, "display d brightness=1\n" LAMP), "124m●");
	assert_contains(draw(&plain, "display d panel=p brightness=1 state=fault\n"),
	                "d (p) 1% fault");
}

TEST(long_fields_wrap_at_any_width_and_lose_nothing)
{
	struct buffer data = {0}, digits = {0}, lamps = {0};

	for (int i = 0; i < 2560; i++) {
		buffer_add_text(&digits, i < 320 ? "FF," : "");
		buffer_add_text(&lamps, "1,");
	}
	buffer_printf(&data, FIELD "type=7-segment size=320 hue=lcd wired=%s lit=%s\n", digits.data,
	              digits.data);
	buffer_printf(&data, "field d.g type=lamps size=2560 wired=%s lit=%s\n", lamps.data,
	              lamps.data);
	for (int width = 1; width < 140; width++) {
		const char *picture =
			draw(&(struct style){width, width % 2, .has_unicode = true}, data.data);

		assert_in_range(widest_line(picture), 1, width);
		assert_int_equal(count(picture, "●"), 2560);
		if (width >= 5)
			assert_int_equal(count(picture, "•"), 320);
	}
	buffer_finish(&data);
	buffer_finish(&digits);
	buffer_finish(&lamps);
}

TEST(unknown_and_incomplete_records_do_no_harm)
{
	assert_string_equal(draw(&plain, "news x\nfield lost.f type=lamps size=1\n"), "");
	assert_contains(draw(&plain, FIELD "type=nixie size=4\n"), "d.f");
	assert_contains(draw(&plain, FIELD "type=matrix size=-1 rows=99 wired=zz\n"), "d (p)");
	assert_contains(draw(&plain, FIELD "type=lamps size=3 names=,b wired=1,1,1\n"),
	                " ·\n · b\n ·\n");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_front_panel_has_its_text_above_digits_and_icons),
		cmocka_unit_test(without_unicode_all_is_ascii),
		cmocka_unit_test(every_segment_has_a_look_of_its_own),
		cmocka_unit_test(sixteen_segments_have_halves_at_top_and_bottom),
		cmocka_unit_test(points_and_colons_are_drawn_only_where_wired),
		cmocka_unit_test(a_matrix_has_bit_0_on_top),
		cmocka_unit_test(two_colours_mix_to_orange),
		cmocka_unit_test(an_lcd_is_dark_on_a_pale_ground),
		cmocka_unit_test(brightness_and_faults_show),
		cmocka_unit_test(long_fields_wrap_at_any_width_and_lose_nothing),
		cmocka_unit_test(unknown_and_incomplete_records_do_no_harm),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
