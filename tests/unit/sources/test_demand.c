/* When sources are read, on a real event loop, with a type of source that counts and can hang. */
#include "fixture.h"

#include <stdatomic.h>

#include "sources/type.h"
#include "sources/values.h"

#define PATIENCE (30 * SECOND)

static sd_event *event;
static struct values *values;
static struct source_config configs[2];
static const char *wanted; /* what the listener looks at */
static enum value_kind heard;
static unsigned calls;
static atomic_uint reads, hung_reads, stuck;
static atomic_bool hangs;

static bool read_fake(const struct source_config *config, struct reading *reading,
                      struct error *error UNUSED)
{
	if (strcmp(config->name, "slow") != 0) {
		reading->number = ++reads;
		return true;
	}
	reading->number = hangs ? -1 : 7;
	stuck++;
	hung_reads += hangs;
	while (hangs)
		clock_sleep_until(clock_now() + MILLISECOND);
	stuck--;
	return true;
}

static const struct source_type fake_type = {
	.name = "fake", .read = read_fake, .interval = MILLISECOND};

#define run_until(condition)                                                                       \
	for (nsec_t deadline = clock_now() + PATIENCE; !(condition);) {                            \
		assert_true(clock_now() < deadline);                                               \
		sd_event_run(event, 10000);                                                        \
	}

static void listen_and_ask(void *data UNUSED)
{
	calls++;
	if (wanted)
		heard = values_get(values, wanted).kind;
}

static struct value_info describe(const char *name)
{
	struct value_info info = {0};

	for (size_t i = 0; values_describe(values, i, &info); i++)
		if (strcmp(info.name, name) == 0)
			return info;
	return (struct value_info){0};
}

static enum value_kind kind_of(const char *name)
{
	return values_get(values, name).kind;
}

static void want(const char *name)
{
	wanted = name;
	values_want(values, &(struct value_uses){&(struct value_use){.name = name}, name != NULL});
}

static int set_up(void **state UNUSED)
{
	wanted = NULL;
	heard = VALUE_UNKNOWN;
	reads = hung_reads = calls = 0;
	source_config_init(&configs[0], "fast", &fake_type);
	source_config_init(&configs[1], "slow", &fake_type);
	configs[0].timeout = PATIENCE;
	configs[1].timeout = 100 * MILLISECOND;
	setenv("DBUS_SYSTEM_BUS_ADDRESS", "unix:path=/nonexistent/bus", true);
	assert_int_equal(sd_event_new(&event), 0);
	values = values_create(event, listen_and_ask, NULL);
	values_configure(values, configs, 2);
	run_until(calls == 1);
	return 0;
}

static int tear_down(void **state UNUSED)
{
	values_destroy(values);
	hangs = false;
	run_until(stuck == 0);
	sd_event_unref(event);
	return 0;
}

TEST(a_source_is_read_only_while_it_is_wanted)
{
	assert_int_equal(sd_event_run(event, 20000), 0);
	assert_int_equal(reads, 0);
	assert_missing(values_get(values, "fast"), "not in use");
	assert_false(describe("fast").is_read);
	want("fast");
	assert_int_equal(kind_of("FAST"), VALUE_PENDING);
	run_until(reads >= 20);
	want(NULL);

	unsigned before = reads;

	run_until(!describe("fast").is_read);
	assert_in_range(reads, before, before + 1);
	run_until(sd_event_run(event, 20000) == 0);
	want("fast");
	assert_int_equal(kind_of("fast"), VALUE_PENDING);
}

TEST(a_query_or_always_keeps_a_source_read_unasked)
{
	values_query(values, "fast");
	run_until(reads >= 20);
	configs[0].is_always_read = true;
	values_configure(values, configs, 1);
	run_until(reads >= 40);
}

TEST(a_hung_source_is_missing_has_one_thread_and_never_shows_its_late_number)
{
	want("slow");
	run_until(kind_of("slow") == VALUE_NUMBER);
	hangs = true;
	run_until(hung_reads == 1 && describe("slow").has_failed);
	assert_missing(values_get(values, "slow"), "no answer within 0.1 s");
	values_query(values, "fast");
	run_until(reads >= 200);
	assert_int_equal(hung_reads, 1);
	hangs = false;
	run_until(kind_of("slow") == VALUE_NUMBER);
	assert_number(values_get(values, "slow"), 7);
}

TEST(reloads_do_not_pile_up_threads_on_a_hung_source)
{
	hangs = true;
	for (int round = 0; round < 5; round++) {
		values_configure(values, configs, 2);
		want("slow");
		run_until(kind_of("slow") == VALUE_MISSING && hung_reads > 0);
		values_configure(values, configs, 1);
		assert_int_equal(kind_of("slow"), VALUE_UNKNOWN);
	}
	assert_int_equal(hung_reads, 1);
}

TEST(a_first_reading_is_pending_for_less_time_than_a_read_may_take)
{
	hangs = true;
	configs[1].timeout = HOUR;
	values_configure(values, configs, 2);
	want("slow");
	run_until(kind_of("slow") == VALUE_MISSING && hung_reads == 1);
	assert_false(describe("slow").has_failed);
}

TEST(a_reload_keeps_the_readings_only_of_an_unchanged_source)
{
	want("fast");
	run_until(kind_of("fast") == VALUE_NUMBER);
	values_configure(values, configs, 1);
	assert_int_equal(kind_of("fast"), VALUE_NUMBER);
	configs[0].offset = 1;
	values_configure(values, configs, 1);
	want("fast");
	assert_int_equal(kind_of("fast"), VALUE_PENDING);
}

TEST(a_configured_source_replaces_a_built_in_one_until_it_goes)
{
	source_config_init(&configs[0], "cpu", &fake_type);
	values_configure(values, configs, 1);
	assert_string_equal(describe("cpu").type, "fake");
	values_configure(values, NULL, 0);
	assert_string_equal(describe("cpu").type, "cpu");
	assert_false(describe("cpu").is_read);
}

TEST(pushes_that_come_together_make_one_call_and_an_expiry_another)
{
	struct error error;

	values_push(values, "a", "1", clock_now() + 50 * MILLISECOND, &error);
	values_push(values, "b", "2", NEVER, &error);
	wanted = "a";
	assert_int_equal(calls, 1);
	run_until(heard == VALUE_MISSING);
	assert_in_range(calls, 2, 3); /* 2 on a machine so slow that it had expired at once */
	assert_number(values_get(values, "B"), 2);
}

TEST(a_push_is_refused_for_the_name_of_a_source_or_a_full_list)
{
	struct error error;
	char name[16];

	assert_int_equal(values_push(values, "Load", "1", NEVER, &error), PUSH_REFUSED);
	assert_int_equal(values_push(values, "a.max", "1", NEVER, &error), PUSH_REFUSED);
	for (int i = 0; i < MAX_VALUES; i++) {
		snprintf(name, sizeof(name), "v%d", i);
		assert_int_equal(values_push(values, name, name + 1, NEVER, &error), PUSH_DONE);
	}
	assert_int_equal(values_push(values, "more", "1", NEVER, &error), PUSH_FULL);
	assert_int_equal(values_push(values, "v0", "word", NEVER, &error), PUSH_DONE);
	assert_int_equal(values_push(values, "v1", NULL, NEVER, &error), PUSH_DONE);
	assert_int_equal(values_push(values, "more", "1", NEVER, &error), PUSH_DONE);
	assert_int_equal(kind_of("v1"), VALUE_UNKNOWN);
	assert_number(values_get(values, "v255"), 255);
}

TEST(a_value_whose_lifetime_is_over_gives_its_place_to_a_new_one)
{
	struct error error;
	char name[16];

	for (int i = 0; i < MAX_VALUES; i++) {
		snprintf(name, sizeof(name), "v%d", i);
		values_push(values, name, "1", i == 7 ? clock_now() : clock_now() + HOUR, &error);
	}
	assert_int_equal(values_push(values, "ups", "0", NEVER, &error), PUSH_DONE);
	assert_int_equal(kind_of("v7"), VALUE_UNKNOWN);
	assert_int_equal(values_push(values, "more", "0", NEVER, &error), PUSH_FULL);
}

TEST(the_extremes_of_a_source_wait_30_seconds_after_its_first_reading)
{
	want("fast.max");
	run_until(kind_of("fast") == VALUE_NUMBER && reads > 2);
	assert_missing(values_get(values, "fast.max"), "30 s");
}

TEST(without_a_bus_units_are_missing_and_are_given_up_when_nobody_asks)
{
	struct value_use uses[] = {{.name = "unit.nginx"}, {.name = "failed"}};

	values_want(values, &(struct value_uses){uses, ARRAY_SIZE(uses)});
	run_until(kind_of("unit.nginx") != VALUE_PENDING && kind_of("failed") != VALUE_PENDING);
	assert_missing(values_get(values, "unit.nginx.service"), "cannot reach the system bus");
	assert_missing(values_get(values, "failed"), "cannot reach the system bus");
	assert_true(describe("unit.nginx.service").has_failed);
	want(NULL);
	run_until(!describe("unit.nginx.service").name && !describe("failed").is_read);
}

#define loop_test(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void)
{
	const struct CMUnitTest tests[] = {
		loop_test(a_source_is_read_only_while_it_is_wanted),
		loop_test(a_query_or_always_keeps_a_source_read_unasked),
		loop_test(a_hung_source_is_missing_has_one_thread_and_never_shows_its_late_number),
		loop_test(reloads_do_not_pile_up_threads_on_a_hung_source),
		loop_test(a_first_reading_is_pending_for_less_time_than_a_read_may_take),
		loop_test(a_reload_keeps_the_readings_only_of_an_unchanged_source),
		loop_test(a_configured_source_replaces_a_built_in_one_until_it_goes),
		loop_test(pushes_that_come_together_make_one_call_and_an_expiry_another),
		loop_test(a_push_is_refused_for_the_name_of_a_source_or_a_full_list),
		loop_test(a_value_whose_lifetime_is_over_gives_its_place_to_a_new_one),
		loop_test(the_extremes_of_a_source_wait_30_seconds_after_its_first_reading),
		loop_test(without_a_bus_units_are_missing_and_are_given_up_when_nobody_asks),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
