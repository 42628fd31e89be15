#include "fixture.h"

#include "config/source.h"
#include "sources/type.h"

#define SOURCE "[source s]\n"
#define ADC SOURCE "type = adc\nspi = /dev/spidev0.1\n"
#define LM35_KEYS "type = lm35\nspi = /dev/spidev0.1\nvref = 2.55\n"
#define LM35(name, channel) "[source " name "]\n" LM35_KEYS "channel = " channel "\n"

static struct source_config config;

/* Leaves the last source in `config`. Any other section is a chip without chip select. */
static const char *errors_of(const char *text)
{
	static char errors[1000];
	struct problems problems = {0};
	struct claims claims = {0};
	struct inifile ini = {0};

	inifile_parse(&ini, "/etc/x.conf", text, &problems);
	for (const struct section *section = ini.sections; section < ini.sections + ini.count;
	     section++) {
		unsigned before = problems.error_count;

		if (strcmp(section->kind, "source") != 0) {
			claim_spi(&claims, section_find(section, "spi"), false, &problems);
			continue;
		}

		bool ok = source_config_read(&config, section, &claims, &problems);

		assert_int_equal(ok, problems.error_count == before);
	}
	claims_finish(&claims, &problems);
	snprintf(errors, sizeof(errors), "%s", buffer_text(&problems.errors));
	problems_finish(&problems);
	inifile_finish(&ini);
	return errors;
}

TEST(an_lm35_is_filtered_and_read_each_second)
{
	assert_string_equal(errors_of(LM35("outside", "3-2") "degrees = Fahrenheit\n"), "");
	assert_string_equal(config.name, "outside");
	assert_true(config.is_filtered && config.is_fahrenheit && config.adc.is_differential);
	assert_int_equal(config.adc.channel, 3);
	assert_int_equal(config.interval, SECOND);
}

TEST(a_path_starts_at_the_folder_of_the_config)
{
	assert_string_equal(errors_of(SOURCE "type = file\npath = level\n"), "");
	assert_string_equal(config.path, "/etc/level");
}

TEST(thermometers_share_an_adc)
{
	assert_string_equal(errors_of(LM35("outside", "0-1") LM35("inside", "2-3")), "");
}

TEST(a_chip_without_chip_select_cannot_share_the_bus_of_an_adc)
{
	assert_contains(errors_of(LM35("outside", "0-1") "[display d]\nspi = /dev/spidev0.0\n"),
	                "no chip select");
	assert_contains(errors_of("[display d]\nspi = /dev/spidev0.0\n" LM35("outside", "0-1")),
	                "no chip select");
}

TEST(each_mistake_is_named_with_its_line)
{
	static const char *const cases[][2] = {
		{SOURCE, ":1: [source s] needs \"type =\""},
		{"[source]\ntype = cpu\n", ":1: [source NAME]"},
		{"[source unit]\ntype = cpu\n", ":1: the name \"unit\""},
		{SOURCE "type = lm53\n", ":2: unknown type \"lm53\"; did you mean \"lm35\"?"},
		{SOURCE "type = command\n", "use one of load, cpu,"},
		{SOURCE "type = file\n", "needs \"path =\""},
		{SOURCE "type = host\nscale = 2\n", ":3: scale does not apply to type = host"},
		{SOURCE "type = cpu\npath = /x\n", ":3: path does not apply"},
		{SOURCE "type = cpu\nfitler = yes\n", "did you mean \"filter\"?"},
		{SOURCE "type = cpu\ninterval = 0\n", ":3: interval:"},
		{SOURCE "type = cpu\nscale = 0\n", ":3: scale:"},
		{SOURCE "type = cpu\ndeadband = -1\n", ":3: deadband:"},
		{SOURCE "type = cpu_temp\ndegrees = kelvin\n", ":3: degrees:"},
		{SOURCE "type = rx\ninterface = a-name-that-is-too-long\n", ":3: interface:"},
		{ADC "channel = 0\n", "needs \"vref =\""},
		{ADC "vref = 2550\nchannel = 0\n", ":4: vref: give the reference in volts"},
		{ADC "vref = 3.3\nchannel = 4\n", ":5: channel: the mcp3302 has channels 0 to 3"},
		{LM35("s", "1-2"), ":5: channel: \"1-2\" is not one of the chip's pairs"},
		{LM35("s", "0-0"), ":5: channel:"},
		{LM35("s", "0-1") "lowest = 80\n", ":6: lowest, 80, is above highest, 75"},
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		const char *errors = errors_of(cases[i][0]);

		assert_contains(errors, cases[i][1]);
	}
}

TEST(a_name_may_have_a_part_or_be_that_of_a_unit)
{
	static const char *const good[] = {"cpu",
	                                   "Outside.MAX",
	                                   "a.raw",
	                                   "unit.nginx",
	                                   "unit.getty@tty1.service",
	                                   "unit.mnt-my\\x2ddisk.mount"};
	static const char *const bad[] = {"",    ".max",  "a.",       "a.mean",  "a.max.min",
	                                  "a b", "unit.", "unit.ng*", "unit.a b"};
	struct error error;

	for (size_t i = 0; i < ARRAY_SIZE(good); i++)
		assert_true(value_check_name(good[i], &error));
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		assert_false(value_check_name(bad[i], &error));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(an_lm35_is_filtered_and_read_each_second),
		cmocka_unit_test(a_path_starts_at_the_folder_of_the_config),
		cmocka_unit_test(thermometers_share_an_adc),
		cmocka_unit_test(a_chip_without_chip_select_cannot_share_the_bus_of_an_adc),
		cmocka_unit_test(each_mistake_is_named_with_its_line),
		cmocka_unit_test(a_name_may_have_a_part_or_be_that_of_a_unit),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
