#include "unit.h"

#include "sources/decoder.h"
#include "util/buffer.h"

#define NONE (-1)

static struct {
	struct decoder decoder;
	struct keymap keymap;
	struct buffer presses;
	unsigned ms;
} device;

static void emit(unsigned type, unsigned code, int value)
{
	struct input_event event = {.type = type, .code = code, .value = value};
	struct press press;

	event.input_event_sec = 1 + device.ms / 1000;
	event.input_event_usec = device.ms % 1000 * 1000L;
	if (decoder_feed(&device.decoder, &device.keymap, &event, &press))
		buffer_printf(&device.presses, "%s%s ", pad_key_name(press.key),
		              press.is_repeat ? "+" : "");
}

static void report(unsigned after_ms, int code, int key, int value)
{
	device.ms += after_ms;
	if (code != NONE)
		emit(EV_MSC, MSC_SCAN, code);
	if (key != NONE)
		emit(EV_KEY, key, value);
	emit(EV_SYN, SYN_REPORT, 0);
}

static void send_frames(int code, unsigned count)
{
	for (unsigned i = 0; i < count; i++)
		report(i ? 114 : 400, code, NONE, 0);
}

static void bind(const char *stroke, enum pad_key key)
{
	struct binding *binding = &device.keymap.bindings[device.keymap.count++];
	struct error error;

	assert_true(stroke_parse(stroke, &binding->stroke, &error));
	binding->key = key;
}

/* Also starts afresh. */
static void assert_presses(const char *expected)
{
	assert_string_equal(buffer_text(&device.presses), expected);
	buffer_finish(&device.presses);
	memset(&device, 0, sizeof(device));
}

TEST(a_philips_television_remote_works_as_it_is)
{
	static const int codes[] = {0, 1, 9, 32, 33, 13, 46, 82, 17, 16, 12};

	for (size_t i = 0; i < ARRAY_SIZE(codes); i++)
		send_frames(codes[i], 1);
	assert_presses("0 1 9 up down set set set left right power ");
}

TEST(another_appliance_s_remote_presses_nothing_but_its_code_is_told)
{
	char name[STROKE_NAME_SIZE];

	send_frames(0x0520, 2);
	stroke_name(device.decoder.last, name);
	assert_string_equal(name, "0x520");
	assert_presses("");
}

TEST(a_held_key_is_one_press_even_if_a_frame_is_lost)
{
	send_frames(13, 10);
	report(228, 13, NONE, 0);
	send_frames(13, 2);
	assert_presses("set set ");
}

TEST(a_held_arrow_repeats_after_half_a_second)
{
	send_frames(32, 5);
	assert_presses("up ");
	send_frames(32, 8);
	assert_presses("up up+ up+ ");
}

TEST(another_key_counts_at_once)
{
	send_frames(1, 2);
	report(114, 2, NONE, 0);
	assert_presses("1 2 ");
}

TEST(a_keyboard_s_scancodes_are_not_taken_for_a_remote_s)
{
	report(100, 0x20, KEY_D, 1);
	report(500, 0x20, NONE, 0);
	report(30, 0x20, KEY_D, 2);
	report(30, 0x20, KEY_D, 0);
	report(100, 0x02, KEY_1, 1);
	report(500, 0x02, KEY_1, 2);
	report(100, 0x02, KEY_1, 0);
	assert_presses("1 ");
}

TEST(a_code_that_the_kernel_turns_into_a_key_counts_once)
{
	report(100, 32, KEY_CHANNELUP, 1);
	report(114, 32, NONE, 0);
	assert_int_not_equal(hold_due(&device.decoder.hold), NEVER);
	report(250, NONE, KEY_CHANNELUP, 0);
	assert_int_equal(hold_due(&device.decoder.hold), NEVER);
	assert_presses("up ");
}

TEST(bindings_add_replace_and_remove)
{
	bind("code 0x3b", PAD_SET);
	bind("code 32", PAD_DOWN);
	bind("code 12", PAD_KEY_COUNT);
	bind("key_space", PAD_SET);
	send_frames(0x3B, 1);
	send_frames(32, 1);
	send_frames(12, 1);
	send_frames(KEY_SPACE, 1);
	send_frames(33, 1);
	report(100, NONE, KEY_SPACE, 1);
	assert_presses("set down down set ");
}

TEST(lost_events_leave_no_key_held)
{
	report(100, NONE, KEY_UP, 1);
	emit(EV_SYN, SYN_DROPPED, 0);
	report(100, NONE, KEY_DOWN, 1);
	assert_int_equal(hold_due(&device.decoder.hold), NEVER);
	send_frames(5, 1);
	assert_presses("up 5 ");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_philips_television_remote_works_as_it_is),
		cmocka_unit_test(another_appliance_s_remote_presses_nothing_but_its_code_is_told),
		cmocka_unit_test(a_held_key_is_one_press_even_if_a_frame_is_lost),
		cmocka_unit_test(a_held_arrow_repeats_after_half_a_second),
		cmocka_unit_test(another_key_counts_at_once),
		cmocka_unit_test(a_keyboard_s_scancodes_are_not_taken_for_a_remote_s),
		cmocka_unit_test(a_code_that_the_kernel_turns_into_a_key_counts_once),
		cmocka_unit_test(bindings_add_replace_and_remove),
		cmocka_unit_test(lost_events_leave_no_key_held),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
