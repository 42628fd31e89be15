#include "fixture.h"

#include "sources/wallclock.h"

static sd_event *event;
static unsigned calls;

static void count_call(void *data UNUSED)
{
	calls++;
}

/* The kernel has queued a change by the time the call that made it returns. */
static bool was_told(void)
{
	calls = 0;
	while (sd_event_run(event, 0) > 0)
		continue;
	return calls > 0;
}

TEST(every_way_of_changing_the_zone_is_told_and_other_files_are_not)
{
	assert_int_equal(sd_event_new(&event), 0);

	struct wall_clock *clock = wall_clock_watch(event, "./localtime", count_call, NULL);

	assert_false(was_told());
	write_file("Berlin", "");
	write_file("Tokyo", "");
	was_told();
	assert_int_equal(symlink("Berlin", "localtime"), 0);
	assert_true(was_told());

	assert_int_equal(symlink("Tokyo", "new"), 0);
	assert_false(was_told());
	rename("new", "localtime");
	assert_true(was_told());

	write_file("new", "");
	assert_false(was_told());
	rename("new", "Tokyo");
	assert_true(was_told());

	unlink("localtime");
	assert_true(was_told());
	write_file("localtime", "");
	assert_true(was_told());
	write_file("localtime", "a copy");
	assert_true(was_told());

	wall_clock_destroy(clock);
	sd_event_unref(event);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_way_of_changing_the_zone_is_told_and_other_files_are_not),
	};

	return cmocka_run_group_tests(tests, enter_scratch_folder, remove_scratch_folder);
}
