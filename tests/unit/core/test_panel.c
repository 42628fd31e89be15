#include <stdlib.h>

#include "unit.h"

#include "config/panelfile.h"

#define DIGITS(count, bits)                                                                        \
	"[panel]\nchip = 74hc595\nbits = 64\n[field f]\ntype = 7-segment\nsize = " count           \
	"\norder = a b c d e f g dp\ncells = " bits "\n"

#define FRAME ((struct frame){(struct word[MAX_PHASES]){{{0}}}, MAX_PHASES})
#define assert_frames_equal(a, b)                                                                  \
	assert_memory_equal((a).words, (b).words, MAX_PHASES * sizeof(struct word))

static struct panel *parse(const char *text)
{
	struct problems problems = {0};
	struct panel *panel = panelfile_parse("p", text, &problems);

	assert_string_equal(buffer_text(&problems.errors), "");
	return panel;
}

static struct panel *stock(const char *name)
{
	return parse(embedded_find(stock_panels, name));
}

/* A cell of up to 32 LEDs: the red ones in the low half, and the green ones in the high. */
typedef uint64_t cell_t;

static bool encode(const struct panel *panel, const cell_t *cells, struct frame *frame)
{
	struct picture picture;

	panel_init_picture(panel, &picture);
	for (int x = 0; x < (int)picture.width; x++) {
		picture_set(&picture, x, 0, cells[x], COLOUR_RED);
		picture_set(&picture, x, 0, cells[x] >> 32, COLOUR_GREEN);
	}

	bool is_lit = panel_encode(panel, &picture, frame);

	picture_finish(&picture);
	return is_lit;
}

static void decode(const struct panel *panel, const struct frame *frame, cell_t *cells)
{
	struct picture picture;

	panel_init_picture(panel, &picture);
	panel_decode(panel, frame, &picture);
	for (int x = 0; x < (int)picture.width; x++)
		cells[x] = picture_get(&picture, x, 0, COLOUR_RED) |
		           (cell_t)picture_get(&picture, x, 0, COLOUR_GREEN) << 32;
	picture_finish(&picture);
}

static void assert_bytes(const struct panel *panel, const cell_t *picture, const char *bytes)
{
	struct frame frame = FRAME;

	assert_true(encode(panel, picture, &frame));
	assert_memory_equal(frame.words[0].bytes, bytes, strlen(bytes) + 1);
}

TEST(the_lite_on_gets_the_words_that_were_captured_from_other_drivers)
{
	/* CRYPTAL over 1234. */
	const cell_t picture[16] = {0x39, 0x20F3, 0x1500, 0xF3, 0x1201, 0xF7,
	                            0x38, 0x06,   0x5B,   0x4F, 0x66};
	const uint64_t words[] = {0xCE0000020, 0xE664C3C90, 0x8093B5988, 0xE645D9104, 0xC11038002};
	struct panel *panel = stock("ltm-y2k19jf");
	struct frame frame = FRAME;

	encode(panel, picture, &frame);
	for (unsigned phase = 0; phase < 5; phase++) {
		uint64_t word = 1;

		for (unsigned bit = 0; bit < 35; bit++)
			word = word << 1 | word_get(&frame.words[phase], bit);
		assert_int_equal(word, words[phase]);
	}
	panel_destroy(panel);
}

TEST(a_dark_picture_sets_only_the_select_bits)
{
	struct panel *panel = stock("stp16-40x7");
	struct frame frame = FRAME, expected = FRAME;

	for (unsigned row = 0; row < 7; row++)
		word_set(&expected.words[row], 47 - row);
	assert_false(encode(panel, (cell_t[40]){[3] = 0x80}, &frame));
	assert_frames_equal(frame, expected);
	panel_destroy(panel);
}

TEST(digits_that_are_wired_out_of_order_read_in_order)
{
	const cell_t picture[] = {0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D};
	struct panel *panel = parse(DIGITS("6", "0-47"));

	panel_reorder(panel, (unsigned[]){2, 1, 0, 5, 4, 3});
	assert_bytes(panel, picture, "\x4F\x5B\x06\x7D\x6D\x66");
	panel_destroy(panel);
}

TEST(an_order_gives_the_place_on_the_chip_and_leaves_the_colon)
{
	struct panel *panel = parse(DIGITS("3", "0-23") "colon 1 = 24");

	panel_reorder(panel, (unsigned[]){1, 2, 0});
	assert_bytes(panel, (cell_t[]){1 | MASK_COLON, 2, 3}, "\3\1\2\1");
	panel_destroy(panel);
}

TEST(digits_that_are_upside_down_keep_their_colon_and_points)
{
	struct panel *panel = parse(DIGITS("4", "0-31") "colon 2 = 32");

	panel_rotate(panel);
	assert_bytes(panel, (cell_t[]){0x06, 0x5B | MASK_COLON, 0x4F, 0x66}, "\x74\x79\x5B\x30\1");
	assert_bytes(panel, (cell_t[]){0x86, 0x5B, 0x4F, 0x66}, "\x74\x79\xDB\x30");
	assert_int_equal(picture_get(&panel->fields[0].wired, 3, 0, COLOUR_ANY), 0x7F);
	panel_destroy(panel);
}

TEST(each_segment_turns_into_its_opposite)
{
	/* Each order lists opposite segments from its two ends. */
	const char *const fields[] = {
		"14-segment\norder = a b c ml ul uv ur ll lv lr mr f e d\ncells = 0-13",
		"16-segment\norder = a1 a2 b c ml ul uv ur ll lv lr mr f e d1 d2\ncells = 0-15",
	};

	for (size_t i = 0; i < ARRAY_SIZE(fields); i++) {
		struct buffer text = {0};

		buffer_printf(&text, "[panel]\nchip = stp16cp05\n[field f]\nsize = 1\ntype = %s",
		              fields[i]);

		struct panel *upright = parse(text.data), *turned = parse(text.data);

		panel_rotate(turned);
		assert_int_equal(turned->led_count, upright->led_count);
		for (size_t led = 0; led < upright->led_count; led++)
			assert_int_equal(turned->leds[led].row,
			                 upright->leds[upright->led_count - 1 - led].row);
		panel_destroy(upright);
		panel_destroy(turned);
		buffer_finish(&text);
	}
}

TEST(a_matrix_turns_but_an_icon_stays)
{
	struct panel *sign = stock("stp16-40x7"), *front = stock("ltm-y2k19jf");
	cell_t picture[40] = {1}, icons[16] = {[11] = 1};
	struct frame frame = FRAME;

	encode(sign, picture, &frame);
	panel_rotate(sign);
	decode(sign, &frame, picture);
	assert_memory_equal(picture, ((cell_t[40]){[39] = 0x40}), sizeof(picture));

	encode(front, icons, &frame);
	panel_rotate(front);
	decode(front, &frame, icons);
	assert_memory_equal(icons, ((cell_t[16]){[11] = 1}), sizeof(icons));
	panel_destroy(sign);
	panel_destroy(front);
}

enum {
	PHASES = 4,
	BITS = 128,
	OUTPUTS = PHASES * BITS,
	CELLS = 6
};

static const struct shape {
	const char *keys;
	unsigned leds; /* in a cell */
} shapes[] = {
	{"type = 7-segment\nsize = 6", 7},   {"type = 14-segment\nsize = 6", 14},
	{"type = 16-segment\nsize = 6", 16}, {"type = matrix\nsize = 6x32", 32},
	{"type = lamps\nsize = 6", 1},
};

static void shuffle(unsigned *outputs, unsigned *seed)
{
	for (unsigned i = 0; i < OUTPUTS; i++) {
		unsigned other = rand_r(seed) % (i + 1);

		outputs[i] = i;
		outputs[i] = outputs[other];
		outputs[other] = i;
	}
}

/* Wires both colours to random outputs, and draws a random picture and the frame that it makes. */
static struct panel *wire_at_random(const struct shape *shape, unsigned *seed, cell_t *picture,
                                    struct frame *frame)
{
	unsigned outputs[OUTPUTS], *output = outputs;
	struct buffer text = {0};

	shuffle(outputs, seed);
	buffer_printf(&text, "[panel]\nchip = 74hc595\nbits = %d\nphases = %d\n[field f]\n%s", BITS,
	              PHASES, shape->keys);
	for (unsigned is_green = 0; is_green < 2; is_green++) {
		buffer_printf(&text, "\n%s cells =", is_green ? "green" : "red");
		for (unsigned i = 0; i < CELLS * shape->leds; i++, output++) {
			buffer_printf(&text, " %u: %u", *output / BITS + 1, *output % BITS);
			if (rand_r(seed) % 2)
				continue;
			picture[i / shape->leds] |= (cell_t)1 << (i % shape->leds + 32 * is_green);
			word_set(&frame->words[*output / BITS], *output % BITS);
		}
	}

	struct panel *panel = parse(text.data);

	buffer_finish(&text);
	return panel;
}

TEST(any_mask_survives_the_trip_through_a_random_wiring)
{
	unsigned seed = 1;

	for (unsigned round = 0; round < 1000; round++) {
		cell_t picture[CELLS] = {0}, back[CELLS];
		struct frame expected = FRAME, frame = FRAME;
		struct panel *panel = wire_at_random(&shapes[round % ARRAY_SIZE(shapes)], &seed,
		                                     picture, &expected);

		for (unsigned turns = 0; turns < 2 * (round % 2); turns++)
			panel_rotate(panel);
		encode(panel, picture, &frame);
		assert_frames_equal(frame, expected);
		decode(panel, &frame, back);
		assert_memory_equal(back, picture, sizeof(picture));
		panel_destroy(panel);
	}
}

TEST(every_led_of_a_stock_panel_has_its_own_bit_in_the_buffer)
{
	for (const struct embedded_file *file = stock_panels; file->name; file++) {
		struct panel *panel = stock(file->name);
		uint8_t buffer[MAX_PHASES * MAX_BITS / 8] = {0}, mask;

		for (size_t i = 0; i < panel->led_count; i++) {
			unsigned address = panel_buffer_address(panel, &panel->leds[i], &mask);

			assert_true(address < panel_buffer_size(panel));
			assert_false(buffer[address] & mask);
			buffer[address] |= mask;
		}
		panel_destroy(panel);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_lite_on_gets_the_words_that_were_captured_from_other_drivers),
		cmocka_unit_test(a_dark_picture_sets_only_the_select_bits),
		cmocka_unit_test(digits_that_are_wired_out_of_order_read_in_order),
		cmocka_unit_test(an_order_gives_the_place_on_the_chip_and_leaves_the_colon),
		cmocka_unit_test(digits_that_are_upside_down_keep_their_colon_and_points),
		cmocka_unit_test(each_segment_turns_into_its_opposite),
		cmocka_unit_test(a_matrix_turns_but_an_icon_stays),
		cmocka_unit_test(any_mask_survives_the_trip_through_a_random_wiring),
		cmocka_unit_test(every_led_of_a_stock_panel_has_its_own_bit_in_the_buffer),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
