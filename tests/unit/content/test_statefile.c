#include "scenario.h"

#include "state/statefile.h"

static char *sample(void)
{
	char keys[][20] = {"store 3", "brightness front"},
	     requests[][40] = {"store 3 Привет \"{x}\" ", "brightness front 7"};
	struct saved_list list = {0};

	saved_add(&list, &(struct saved){keys[0], INT64_MIN, requests[0]});
	saved_add(&list, &(struct saved){keys[1], 100, requests[1]});

	char *text = statefile_format(STATE_FILE, &list);

	saved_finish(&list);
	return text;
}

TEST(records_come_back_as_they_were)
{
	struct saved_list list = {0};
	char *text = sample();

	assert_true(statefile_parse(STATE_FILE, text, &list, &sim.error));
	assert_int_equal(list.count, 2);
	assert_string_equal(list.items[0].request, "store 3 Привет \"{x}\" ");
	assert_true(list.items[0].note == INT64_MIN);
	saved_finish(&list);
	free(text);
}

TEST(every_changed_byte_and_every_cut_is_noticed)
{
	struct saved_list list = {0};
	char *text = sample();

	for (char *at = text; *at; at++) {
		char was = *at;

		*at = (char)(was ^ 1);
		assert_false(statefile_parse(STATE_FILE, text, &list, &sim.error));
		*at = '\0';
		assert_false(statefile_parse(STATE_FILE, text, &list, &sim.error));
		*at = was;
		assert_int_equal(list.count, 0);
	}
	free(text);
}

TEST(a_newer_format_is_named_as_such)
{
	struct saved_list list = {0};

	assert_false(statefile_parse(STATE_FILE, "leddisp-state 2\nwhatever\n", &list, &sim.error));
	assert_contains(sim.error.text, "format version 2");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SCENARIO(records_come_back_as_they_were),
		SCENARIO(every_changed_byte_and_every_cut_is_noticed),
		SCENARIO(a_newer_format_is_named_as_such),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
