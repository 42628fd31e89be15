#include "unit.h"

#include <stdlib.h>

#include "content/ambient.h"

#define FAILED (-1000)

struct room {
	struct ambient_config config;
	struct ambient ambient;
	unsigned level, steps;
	nsec_t now, due;
};

/* A reading each second, and the calls that were asked for between them. */
static void shine(struct room *room, double light, unsigned seconds)
{
	struct value value = {light == FAILED ? VALUE_MISSING : VALUE_NUMBER, light, .text = ""};

	for (nsec_t end = room->now + seconds * SECOND; room->now < end;) {
		unsigned before = room->level;
		bool may_jump = !room->ambient.has_number;

		room->due = ambient_follow(&room->ambient, &room->config, &value, room->now,
		                           &room->level);
		assert_true(room->due > room->now);
		assert_true(may_jump || abs((int)room->level - (int)before) <= 1);
		room->steps += !may_jump && room->level != before;
		room->now = MIN(room->due, room->now - room->now % SECOND + SECOND);
	}
}

static struct room room_at(double light)
{
	struct room room = {.config = {"light", {0, 2}, {10, 90}, 33}, .now = SECOND};

	shine(&room, light, 1);
	return room;
}

TEST(the_first_reading_counts_at_once_within_the_range)
{
	assert_int_equal(room_at(1).level, 50);
	assert_int_equal(room_at(-5).level, 10);
	assert_int_equal(room_at(1e300).level, 90);
}

TEST(a_sensor_may_read_higher_in_the_dark)
{
	struct room room = {.config = {"light", {4, 0}, {0, 100}, 33}};

	shine(&room, 1, 1);
	assert_int_equal(room.level, 75);
}

TEST(shadows_flashes_and_failed_readings_that_pass_cause_no_step)
{
	struct room room = room_at(1);

	for (int i = 0; i < 20; i++) {
		shine(&room, 0, 4);
		shine(&room, 2, 4);
		shine(&room, FAILED, 4);
		shine(&room, 1, 1);
	}
	assert_int_equal(room.steps, 0);
}

TEST(noise_causes_no_step_and_no_timer)
{
	struct room room = room_at(1);

	shine(&room, 1.05, 60);
	assert_int_equal(room.steps, 0);
	assert_int_equal(room.due, NEVER);
}

TEST(a_lasting_change_is_followed_a_level_at_a_time)
{
	struct room room = room_at(2);

	shine(&room, 0, 5);
	assert_int_equal(room.level, 90);
	shine(&room, 0, 4);
	assert_int_equal(room.level, 10);
	assert_int_equal(room.steps, 80);
	assert_int_equal(room.due, NEVER);
}

TEST(a_shadow_at_dusk_takes_it_no_lower_than_the_dusk)
{
	struct room room = room_at(2);

	shine(&room, 1.5, 4);
	shine(&room, 0, 3);
	shine(&room, 1.5, 20);
	assert_int_equal(room.level, 70);
	assert_int_equal(room.steps, 20);
}

TEST(a_slow_sunset_is_followed_to_its_end)
{
	struct room room = room_at(2);

	for (int i = 2000; i >= 0; i--)
		shine(&room, i / 1000.0, 1);
	shine(&room, 0, 15);
	assert_int_equal(room.level, 10);
	assert_int_equal(room.steps, 80);
}

TEST(a_failed_sensor_gives_the_fallback_until_it_is_back)
{
	struct room room = room_at(FAILED);

	assert_int_equal(room.level, 33);
	shine(&room, 2, 1);
	assert_int_equal(room.level, 90);
	shine(&room, FAILED, 10);
	assert_int_equal(room.level, 33);
	shine(&room, 0, 10);
	assert_int_equal(room.level, 10);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_first_reading_counts_at_once_within_the_range),
		cmocka_unit_test(a_sensor_may_read_higher_in_the_dark),
		cmocka_unit_test(shadows_flashes_and_failed_readings_that_pass_cause_no_step),
		cmocka_unit_test(noise_causes_no_step_and_no_timer),
		cmocka_unit_test(a_lasting_change_is_followed_a_level_at_a_time),
		cmocka_unit_test(a_shadow_at_dusk_takes_it_no_lower_than_the_dusk),
		cmocka_unit_test(a_slow_sunset_is_followed_to_its_end),
		cmocka_unit_test(a_failed_sensor_gives_the_fallback_until_it_is_back),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
