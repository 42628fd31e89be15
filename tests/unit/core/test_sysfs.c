#include "unit.h"

#include "bus/sysfs.h"

TEST(a_line_loses_its_end_and_what_does_not_fit)
{
	char line[16];

	assert_true(sysfs_read_line("/proc/sys/kernel/ostype", line, sizeof(line)));
	assert_string_equal(line, "Linux");
	assert_true(sysfs_read_line("/proc/sys/kernel/ostype", line, 2));
	assert_string_equal(line, "L");
}

TEST(an_empty_file_differs_from_a_missing_one)
{
	char empty[] = "old", missing[] = "old";

	assert_true(sysfs_read_line("/dev/null", empty, sizeof(empty)));
	assert_string_equal(empty, "");
	assert_false(sysfs_read_line("/dev/null/name", missing, sizeof(missing)));
	assert_string_equal(missing, "");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_line_loses_its_end_and_what_does_not_fit),
		cmocka_unit_test(an_empty_file_differs_from_a_missing_one),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
