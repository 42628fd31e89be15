#include "scenario.h"

#include "util/text.h"

#define WIDTH 40
#define FRAMES 300
#define STEP (40 * MILLISECOND)
#define ALEF 0x5D0

/* Gives a, b and c shapes, and the first three letters of Hebrew their mirror images. */
static void start_sign(void)
{
	static const uint32_t shapes[][3] = {{1, 2, 4}, {7, 8, 16}, {64, 32, 3}};

	sim_start("stp16-40x7");
	for (uint32_t i = 0; i < ARRAY_SIZE(shapes); i++) {
		font_set(sim.zone->font, 'a' + i, shapes[i], 3);
		font_set(sim.zone->font, ALEF + i,
		         (uint32_t[]){shapes[i][2], shapes[i][1], shapes[i][0]}, 3);
	}
}

/* The same text with Hebrew letters for a, b and c. The caller frees it. */
static char *in_hebrew(const char *text)
{
	struct buffer hebrew = {0};

	for (; *text; text++) {
		char character[CHARACTER_SIZE];

		text_encode(*text >= 'a' && *text <= 'c' ? ALEF + *text - 'a' : *text, character);
		buffer_add_text(&hebrew, character);
	}
	return buffer_take(&hebrew);
}

static void record(const char *effect, const char *align, const char *text,
                   uint32_t frames[FRAMES][WIDTH])
{
	char *options = xasprintf("speed=25 pause=200ms effect=%s align=%s", effect, align);

	start_sign();
	post("a", options, text);
	for (unsigned frame = 0; frame < FRAMES; frame++, pass(STEP))
		for (unsigned x = 0; x < WIDTH; x++)
			frames[frame][x] = mask_at(x);
	free(options);
}

static void assert_mirrored(const char *effect, const char *mirrored_effect, const char *text)
{
	static uint32_t latin[FRAMES][WIDTH], mirrored[FRAMES][WIDTH];
	char *hebrew = in_hebrew(text);
	uint32_t lit = 0;

	record(effect, "left", text, latin);
	record(mirrored_effect, "right", hebrew, mirrored);
	for (unsigned frame = 0; frame < FRAMES; frame++) {
		for (unsigned x = 0; x < WIDTH; x++) {
			assert_int_equal(mirrored[frame][WIDTH - 1 - x], latin[frame][x]);
			lit |= latin[frame][x];
		}
	}
	assert_int_not_equal(lit, 0);
	free(hebrew);
}

TEST(every_effect_is_the_mirror_image_of_that_for_latin_text)
{
	static const char *const texts[] = {"abc", "abc cab bca aab cc abba"};
	static const char *const effects[] = {"static", "scroll",  "bounce",
	                                      "blink",  "roll-up", "roll-down"};

	FOR_EACH(text, texts, ARRAY_SIZE(texts)) {
		FOR_EACH(effect, effects, ARRAY_SIZE(effects))
			assert_mirrored(*effect, *effect, *text);
		assert_mirrored("scroll-left", "scroll-right", *text);
		assert_mirrored("scroll-right", "scroll-left", *text);
	}
	assert_mirrored("typewriter", "typewriter", "abc cab");
}

TEST(a_typewriter_follows_its_carriage_to_the_left)
{
	sim_start(DIGITS);
	font_set(sim.zone->font, ALEF, (uint32_t[]){0x77}, 1);
	font_set(sim.zone->font, ALEF + 1, (uint32_t[]){0x7C}, 1);
	post("a", "speed=10 pause=200ms dwell=1s effect=typewriter",
	     "\u05D0\u05D1\u05D0\u05D0\u05D1");
	assert_string_equal(film(SECOND), "   A/100|  bA/100| AbA/100|AAbA/100|bAAb/600");
}

TEST(it_rests_on_no_part_of_a_number)
{
	sim_start(DIGITS);
	font_set(sim.zone->font, ALEF, (uint32_t[]){0x77}, 1);
	post("a", "speed=10 pause=500ms", "\u05D0\u05D0 123");
	assert_string_equal(film(1200 * MILLISECOND), " AA /500|3 AA/100|23 A/100|123 /500");
}

TEST(wrapped_lines_start_at_the_right_and_keep_the_direction_of_their_paragraph)
{
	sim_start("[panel]\nchip=74hc595\nbits=256\n[field f]\ntype=matrix\nsize=16x16\ncolumns "
	          "1-16=0-255\n");
	font_set(sim.zone->font, ALEF, (uint32_t[]){16, 16, 16, 16, 16, 16, 16}, 7);
	font_set(sim.zone->font, 'a', (uint32_t[]){32, 32}, 2);
	post("a", "effect=terminal", "\u05D0\u05D0 a \u05D0");
	assert_int_equal(mask_at(0), 0);
	assert_int_equal(mask_at(15), 0x0201);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SCENARIO(every_effect_is_the_mirror_image_of_that_for_latin_text),
		SCENARIO(a_typewriter_follows_its_carriage_to_the_left),
		SCENARIO(
			wrapped_lines_start_at_the_right_and_keep_the_direction_of_their_paragraph),
		SCENARIO(it_rests_on_no_part_of_a_number),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
