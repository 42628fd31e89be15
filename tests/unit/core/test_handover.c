#include <pthread.h>

#include "unit.h"

#include "chips/chip.h"
#include "refresh/handover.h"
#include "util/macros.h"

#define SCENES 100000
#define WORDS 20

static struct handover handover;
static const struct chip blinking_chip = {.family = &ht16k33_family};
static const struct board board = {&blinking_chip, .phases = WORDS};

/* The number is in the brightness, and its low byte fills both frames. */
static struct scene numbered(unsigned number, struct word *words)
{
	memset(words, (uint8_t)number, WORDS * sizeof(*words));
	return (struct scene){.brightness = number, .frame = {words, WORDS}, {words, WORDS}};
}

static void put(unsigned number)
{
	struct scene scene = numbered(number, (struct word[WORDS]){0});

	handover_put(&handover, &(struct sequence){{{.scene = scene}}, .count = 1});
}

static bool shows(unsigned number)
{
	struct scene scene = numbered(number, (struct word[WORDS]){0});

	return scene_equal(handover_current(&handover), &scene);
}

TEST(a_scene_stays_until_the_newest_is_taken_once)
{
	handover_init(&handover, 1, &board);
	assert_false(handover_take(&handover));
	for (unsigned number = 1; number <= 5; number++) {
		put(number);
		assert_true(shows(0));
	}
	assert_true(handover_take(&handover));
	assert_false(handover_take(&handover));
	assert_true(shows(5));
	handover_finish(&handover);
}

TEST(each_step_shows_from_its_scan_time_on_also_where_that_wraps)
{
	struct sequence sequence = {.count = 3};
	struct word words[3][WORDS];

	for (unsigned i = 0; i < sequence.count; i++)
		sequence.steps[i] =
			(struct step){UINT32_MAX - 49 + 40 * i, numbered(i + 1, words[i])};
	handover_init(&handover, MAX_STEPS, &board);
	handover_put(&handover, &sequence);
	assert_true(handover_take(&handover));
	assert_false(handover_advance(&handover, UINT32_MAX - 10));
	assert_true(shows(1));
	assert_true(handover_advance(&handover, UINT32_MAX - 9));
	assert_false(handover_advance(&handover, 29));
	assert_true(shows(2));
	assert_true(handover_advance(&handover, 30));
	assert_false(handover_advance(&handover, 1000));
	assert_true(shows(3));
	handover_finish(&handover);
}

static void *put_all(void *argument UNUSED)
{
	for (unsigned number = 1; number <= SCENES; number++)
		put(number);
	return NULL;
}

TEST(a_scene_is_never_torn_or_older_and_the_last_arrives)
{
	unsigned last = 0, wrong = 0;
	pthread_t writer;

	handover_init(&handover, 1, &board);
	assert_int_equal(pthread_create(&writer, NULL, put_all, NULL), 0);
	while (last < SCENES) {
		bool is_new = handover_take(&handover);
		unsigned number = handover_current(&handover)->brightness;

		wrong += !shows(number) || (is_new ? number <= last : number != last);
		last = number;
	}
	pthread_join(writer, NULL);
	assert_int_equal(wrong, 0);
	handover_finish(&handover);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_scene_stays_until_the_newest_is_taken_once),
		cmocka_unit_test(each_step_shows_from_its_scan_time_on_also_where_that_wraps),
		cmocka_unit_test(a_scene_is_never_torn_or_older_and_the_last_arrives),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
