#include "unit.h"

#include "clients/common/json.h"
#include "clients/common/record.h"
#include "clients/ctl/report.h"

static void assert_json(const char *data, const char *expected)
{
	struct reply reply = {0};

	buffer_add_text(&reply.data, data);

	json_t *json = reply_to_json("status", &reply);
	char *text = json_dumps(json, JSON_COMPACT | JSON_SHORT_REALS);

	for (char *quote; (quote = strchr(text, '"'));)
		*quote = '\'';
	assert_string_equal(text, expected);
	free(text);
	json_decref(json);
	reply_finish(&reply);
}

TEST(values_lose_their_quotes)
{
	struct records records;

	records_parse(&records, "alone\n\ndisplay a stray error=\"x=\\\"1\\\" \\\\\" late=7\n");
	assert_int_equal(records.count, 1);
	assert_string_equal(record_text(records.items, "error"), "x=\"1\" \\");
	assert_string_equal(record_text(records.items, "stray"), "");
	assert_int_equal(record_number(records.items, "late", 7, 0), 7);
	assert_int_equal(record_number(records.items, "late", 6, 1), 1);
	records_finish(&records);
}

TEST(json_has_numbers_and_booleans)
{
	assert_json("display a rate=124.9 late=5000000000 virtual=no state=ok x=null\n",
	            "{'displays':[{'name':'a','rate':124.9,'late':5000000000,'virtual':false,"
	            "'state':'ok','x':'null'}]}");
}

TEST(names_and_messages_stay_strings)
{
	assert_json("daemon 1 gpiod=2.1\ndisplay yes panel=595 error=no\n",
	            "{'daemon':{'name':'1','gpiod':'2.1'},"
	            "'displays':[{'name':'yes','panel':'595','error':'no'}]}");
}

TEST(fields_go_into_their_display_and_other_kinds_beside)
{
	assert_json("display a\nfield a.x lit=10\nvalue v\n",
	            "{'displays':[{'name':'a','fields':[{'name':'a.x','lit':'10'}]}],"
	            "'values':[{'name':'v'}]}");
}

TEST(status_is_a_table_with_faults_below)
{
	struct buffer out = {0};

	report_status("daemon leddispd version=1 uptime=90061 clients=2 requests=3 gpiod=2.1\n"
	              "display front panel=p virtual=yes state=ok brightness=100 mode=scanning "
	              "rate=99.5 refresh=100 late=4 errors=0\n"
	              "display lcd panel=q state=fault brightness=5 mode=latched late=0 errors=1 "
	              "error=\"no answer\"\n",
	              &out);
	assert_string_equal(out.data,
	                    "leddispd 1, libgpiod 2.1, up 1d 1:01:01, clients: 2, requests: 3\n\n"
	                    "DISPLAY  PANEL        STATE  BRIGHT  SCAN         LATE  ERRORS\n"
	                    "front    p (virtual)  ok     100     99.5/100 Hz  4     0\n"
	                    "lcd      q            fault  5       latched      0     1\n\n"
	                    "lcd: no answer\n");
	buffer_finish(&out);
}

TEST(status_shows_automatic_brightness_sources_and_keys)
{
	struct buffer out = {0};

	report_status(
		"display a panel=p state=ok brightness=40 auto=yes mode=blank late=0 errors=0\n"
		"source eye type=file state=ok value=1.5\n"
		"button up pin=5 state=ok\n"
		"input input1 device=ir last=KEY_UP state=fault error=gone\n",
		&out);
	assert_string_equal(out.data, "DISPLAY  PANEL  STATE  BRIGHT   SCAN   LATE  ERRORS\n"
	                              "a        p      ok     40 auto  blank  0     0\n\n"
	                              "INPUT   KIND             STATE  LAST\n"
	                              "eye     file source      ok     1.5\n"
	                              "up      button on pin 5  ok\n"
	                              "input1  keys of ir       fault  KEY_UP\n\n"
	                              "input1: gone\n");
	buffer_finish(&out);
}

TEST(tables_show_sleep_and_no_buffer_where_there_is_none)
{
	struct buffer out = {0};

	report_status("display a brightness=40 auto=yes asleep=yes\n", &out);
	report_list("display a panel=p chip=c buffer=0\ndisplay b panel=q chip=d buffer=8\n", &out);
	assert_contains(out.data, "40 asleep");
	assert_contains(out.data, "a  p, chip c\nb  q, chip d, 8-byte buffer\n");
	buffer_finish(&out);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(values_lose_their_quotes),
		cmocka_unit_test(json_has_numbers_and_booleans),
		cmocka_unit_test(names_and_messages_stay_strings),
		cmocka_unit_test(fields_go_into_their_display_and_other_kinds_beside),
		cmocka_unit_test(status_is_a_table_with_faults_below),
		cmocka_unit_test(status_shows_automatic_brightness_sources_and_keys),
		cmocka_unit_test(tables_show_sleep_and_no_buffer_where_there_is_none),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
