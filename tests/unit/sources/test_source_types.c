#include "fixture.h"

#include <sys/stat.h>

#include "sources/adc.h"

static struct reading reading;
static struct error error;

/* It keeps the counters of the reading before. */
static bool read_as(const struct source_type *type, const char *path)
{
	struct source_config config;

	source_config_init(&config, "test", type);
	snprintf(config.path, sizeof(config.path), "%s", path);
	config.timeout = 10 * MILLISECOND;
	reading = (struct reading){.counters = reading.counters};
	return type->read(&config, &reading, &error);
}

static bool read_text(const struct source_type *type, const char *path, const char *text)
{
	write_file(path, text);
	return read_as(type, path);
}

#define assert_read(call, expected)                                                                \
	do {                                                                                       \
		assert_true(call);                                                                 \
		assert_false(reading.is_word);                                                     \
		assert_float_equal(reading.number, expected, 1e-4);                                \
	} while (0)

#define assert_word(call, expected)                                                                \
	do {                                                                                       \
		assert_true(call);                                                                 \
		assert_true(reading.is_word);                                                      \
		assert_string_equal(reading.word, expected);                                       \
	} while (0)

#define assert_fault(call, cause)                                                                  \
	do {                                                                                       \
		assert_false(call);                                                                \
		assert_contains(error.text, cause);                                                \
	} while (0)

TEST(a_file_gives_its_first_line_as_clean_text)
{
	assert_read(read_text(&file_type, "file", "-1250\n99\n"), -1250);
	assert_word(read_text(&file_type, "file", "\033[31mon {line}\xff\r\n"), "on {line}\uFFFD");
	assert_fault(read_text(&file_type, "file", "\n"), "file is empty");
	assert_fault(read_as(&file_type, "absent"), "cannot open absent: No such file");
	assert_fault(read_as(&file_type, "."), "Is a directory");
	assert_fault(read_as(&file_type, "/dev/zero"), "empty");
}

TEST(a_long_word_is_cut_between_characters)
{
	char text[601] = "";

	for (size_t i = 0; i < sizeof(text) - 1; i += 2)
		memcpy(text + i, "\u00e9", 3);
	assert_true(read_text(&file_type, "file", text));
	assert_int_equal(strlen(reading.word), WORD_SIZE - 2);
}

TEST(a_pattern_follows_a_file_that_moves_and_must_match_one)
{
	assert_fault(read_as(&file_type, "temp?"), "no file matches temp?");
	write_file("temp1", "1");
	assert_read(read_as(&file_type, "temp?"), 1);
	write_file("temp2", "2");
	assert_fault(read_as(&file_type, "temp?"), "both temp1 and temp2 match");
	unlink("temp1");
	assert_read(read_as(&file_type, "temp?"), 2);
}

TEST(a_pipe_without_a_writer_does_not_hold_the_thread)
{
	mkfifo("pipe", 0600);
	assert_fault(read_as(&file_type, "pipe"), "nothing came from pipe");
}

#define W1(bytes, verdict, temperature) bytes " : crc=57 " verdict "\n" bytes " t=" temperature "\n"

TEST(w1_slave_is_believed_only_with_a_right_crc)
{
	assert_read(read_text(&file_type, "w1_slave",
	                      W1("5e ff 4b 46 7f ff 02 10 57", "YES", "-10125")),
	            -10125);
	assert_fault(
		read_text(&file_type, "w1_slave", W1("72 01 4b 46 7f ff 0e 10 51", "NO", "23125")),
		"wrong CRC");
	assert_fault(
		read_text(&file_type, "w1_slave", W1("00 00 00 00 00 00 00 00 00", "YES", "0")),
		"only zeros");
	assert_fault(read_text(&file_type, "w1_slave", "72 01 : crc=57 YES\n"), "no temperature");
}

TEST(a_thermometers_error_codes_are_faults)
{
	assert_fault(
		read_text(&file_type, "w1_slave", W1("50 05 4b 46 7f ff 0c 10 1c", "YES", "85000")),
		"power-on");
	assert_read(
		read_text(&file_type, "w1_slave", W1("50 05 4b 46 7f ff 10 10 bd", "YES", "85000")),
		85000);
	assert_fault(read_text(&file_type, "w1_slave",
	                       W1("ff 07 4b 46 7f ff 01 10 2f", "YES", "127937")),
	             "failed measurement");
	assert_fault(read_text(&file_type, "w1_slave",
	                       W1("8f fc 4b 46 7f ff 01 10 2f", "YES", "-55062")),
	             "failed measurement");
	mkdir("w1_bus_master1", 0700);
	mkdir("w1_bus_master1/3b-01", 0700);
	assert_int_equal(symlink("w1_bus_master1", "28-01"), 0);
	assert_fault(read_text(&file_type, "28-01/temperature", "85000\n"), "power-on");
	assert_fault(read_text(&file_type, "28-01/temp1_input", "127937\n"), "failed measurement");
	assert_read(read_text(&file_type, "28-01/temperature", "125000\n"), 125000);
	assert_read(read_text(&file_type, "w1_bus_master1/3b-01/temperature", "600000\n"), 600000);
	assert_read(read_text(&file_type, "temperature", "85000\n"), 85000);
	assert_fault(read_text(&file_type, "temp2_input", "-273150\n"), "no sensor");
}

#define MIRROR(members)                                                                            \
	"md0 : active raid1 sdb1[1] sda1[0]\n      976630336 blocks super 1.2 " members "\n\n"

static bool read_mdstat(const char *arrays)
{
	char text[1000];

	snprintf(text, sizeof(text), "Personalities : [raid1]\n%sunused devices: <none>\n", arrays);
	return read_text(&raid_type, "mdstat", text);
}

TEST(raid_is_as_bad_as_its_worst_array)
{
	assert_word(read_mdstat(MIRROR("[2/2] [UU]")), "ok");
	assert_word(read_mdstat(MIRROR("[2/2] [UU]\n      [=>...]  check =  3.2%")), "ok");
	assert_word(read_mdstat("md_home : active raid0 sdb2[0] sdc2[1]\n      10 blocks\n"), "ok");
	assert_word(read_mdstat(MIRROR("[2/2] [UU]") MIRROR("[2/1] [_U]")), "degraded");
	assert_word(read_mdstat(MIRROR("[3/2] [U_U]\n      [>....]  recovery =  3.2%")),
	            "rebuilding");
	assert_word(read_mdstat(MIRROR("[2/1] [U_]\n  recovery = 1%") MIRROR("[2/1] [U_]")),
	            "degraded");
	assert_word(read_mdstat(MIRROR("[2/2] [UU]") "md2 : inactive sdc1[0](S)\n"), "failed");
	assert_word(read_mdstat("md1 : broken raid0 sdb2[0]\n"), "failed");
	assert_word(
		read_mdstat(
			"md126 : active raid1 sda[1] sdb[0]\n   9 blocks super external:/md127/0 "
			"[2/2] [UU]\n\n"
			"md127 : inactive sda[1](S) sdb[0](S)\n   5 blocks super external:imsm\n"),
		"ok");
	assert_true(read_mdstat("") && reading.is_absent);
	assert_true(read_as(&raid_type, "none") && reading.is_absent);
}

TEST(a_dip_of_the_supply_is_remembered_for_ten_minutes)
{
	reading.counters = (struct counters){0};
	mkdir("volt0", 0700);
	mkdir("volt1", 0700);
	write_file("volt0/name", "nct6775\n");
	write_file("volt0/in0_lcrit_alarm", "1\n");
	assert_true(read_as(&undervoltage_type, "volt*") && reading.is_absent);
	write_file("volt1/name", "rpi_volt\n");
	for (const char *alarms = "010", *expected = "011"; *alarms; alarms++, expected++) {
		write_file("volt1/in0_lcrit_alarm", *alarms == '1' ? "1\n" : "0\n");
		assert_read(read_as(&undervoltage_type, "volt*"), *expected - '0');
	}
	reading.counters.time -= 10 * MINUTE;
	assert_read(read_as(&undervoltage_type, "volt*"), 0);
}

TEST(a_reboot_is_required_while_its_file_is_there)
{
	assert_read(read_as(&reboot_type, "reboot-required"), 0);
	assert_read(read_text(&reboot_type, "reboot-required", ""), 1);
}

TEST(load_and_memory_are_read_from_their_tables)
{
	assert_read(read_text(&load_type, "loadavg", "1.25 0.50 0.10 2/345 6789\n"), 1.25);
	assert_read(
		read_text(&memory_type, "meminfo",
	                  "MemTotal: 8000000 kB\nMemFree: 100000 kB\nMemAvailable: 6000000 kB\n"),
		25);
	assert_fault(read_text(&memory_type, "meminfo", "MemTotal: 8000000 kB\n"), "MemAvailable");
}

TEST(cpu_is_the_busy_share_since_the_last_reading_and_waiting_for_a_disk_is_idle)
{
	reading.counters = (struct counters){.time = 1, .part = 5000000000, .whole = 5000001000};
	assert_read(
		read_text(&cpu_type, "stat", "cpu  5000000010 5 5 1050 20 2 3 5 10 0\ncpu0 1\n"),
		30);
	assert_fault(read_as(&cpu_type, "stat"), "stand still");
}

TEST(counters_that_went_back_give_no_rate_of_their_own)
{
	struct source_config config;

	source_config_init(&config, "cpu", &cpu_type);
	reading.counters = (struct counters){.time = 1, .part = UINT64_MAX, .whole = UINT64_MAX};
	assert_fault(read_text(&cpu_type, "stat", "cpu  1 1 1 1 1 1 1 1\n"), "stand still");
	assert_true(cpu_type.read(&config, &reading, &error));
	assert_true(reading.number >= 0 && reading.number <= 100);
}

TEST(uptime_has_its_two_largest_units)
{
	assert_word(read_text(&uptime_type, "uptime", "59.99 1.00\n"), "0m");
	assert_word(read_text(&uptime_type, "uptime", "15120.00 1.00\n"), "4h12m");
	assert_word(read_text(&uptime_type, "uptime", "277199.00 1.00\n"), "3d4h");
}

TEST(cpu_temp_passes_over_other_sensors)
{
	static const char *const folders[] = {"thermal", "thermal/thermal_zone0",
	                                      "thermal/thermal_zone1", "hwmon", "hwmon/hwmon3"};

	for (size_t i = 0; i < ARRAY_SIZE(folders); i++)
		mkdir(folders[i], 0700);
	write_file("thermal/thermal_zone0/type", "iwlwifi_1\n");
	write_file("thermal/thermal_zone0/temp", "30000\n");
	assert_fault(read_as(&cpu_temp_type, "."), "type = file");
	write_file("hwmon/hwmon3/name", "k10temp\n");
	write_file("hwmon/hwmon3/temp1_input", "41500\n");
	assert_read(read_as(&cpu_temp_type, "."), 41.5);
	write_file("thermal/thermal_zone1/type", "cpu-thermal\n");
	write_file("thermal/thermal_zone1/temp", "52078\n");
	assert_read(read_as(&cpu_temp_type, "."), 52.078);
}

TEST(a_folder_with_nothing_mounted_does_not_give_the_figure_of_its_disk)
{
	assert_fault(read_as(&disk_type, "."), "nothing is mounted at .");
	assert_fault(read_as(&disk_free_type, "absent"), "No such file");
	assert_fault(read_as(&disk_type, "/proc"), "no size");
	assert_true(read_as(&disk_type, "/"));
}

TEST(an_absent_interface_has_no_address_and_no_traffic)
{
	assert_word(read_as(&address_type, "lo"), "127.0.0.1");
	assert_fault(read_as(&address_type, "absent0"), "absent0 is absent");
	assert_fault(read_as(&rx_type, "absent0"), "absent0");
}

static unsigned request(enum adc_chip chip, unsigned channel, bool is_differential)
{
	uint8_t bytes[ADC_BYTES];

	adc_encode(&(struct adc_config){chip, channel, .is_differential = is_differential}, bytes);
	return bytes[0] << 16 | bytes[1] << 8 | bytes[2];
}

TEST(adc_requests_are_those_of_the_datasheets)
{
	assert_int_equal(request(ADC_MCP3302, 0, true), 0x080000);
	assert_int_equal(request(ADC_MCP3302, 1, true), 0x088000);
	assert_int_equal(request(ADC_MCP3302, 2, true), 0x090000);
	assert_int_equal(request(ADC_MCP3302, 3, false), 0x0d8000);
	assert_int_equal(request(ADC_MCP3008, 0, false), 0x018000);
	assert_int_equal(request(ADC_MCP3008, 7, false), 0x01f000);
	assert_int_equal(request(ADC_MCP3008, 5, true), 0x015000);
}

static bool reply(enum adc_chip chip, uint8_t high, uint8_t low)
{
	reading = (struct reading){0};
	return adc_decode(&(struct adc_config){chip, .vref = 4.096}, (uint8_t[]){0xff, high, low},
	                  &reading, &error);
}

TEST(adc_replies_are_signed_and_floating_bits_are_ignored)
{
	assert_read(reply(ADC_MCP3302, 0xcf, 0xff), 4.095);
	assert_read(reply(ADC_MCP3302, 0x1f, 0xff), -0.001);
	assert_read(reply(ADC_MCP3302, 0x10, 0x00), -4.096);
	assert_int_equal(reading.count, -4096);
	assert_read(reply(ADC_MCP3008, 0xfb, 0xff), 4.092);
	assert_int_equal(reading.count, 1023);
	assert_fault(reply(ADC_MCP3302, 0xff, 0xff), "no MCP3302 answers");
	assert_fault(reply(ADC_MCP3008, 0xff, 0xff), "no MCP3008 answers");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_file_gives_its_first_line_as_clean_text),
		cmocka_unit_test(a_long_word_is_cut_between_characters),
		cmocka_unit_test(a_pattern_follows_a_file_that_moves_and_must_match_one),
		cmocka_unit_test(a_pipe_without_a_writer_does_not_hold_the_thread),
		cmocka_unit_test(w1_slave_is_believed_only_with_a_right_crc),
		cmocka_unit_test(a_thermometers_error_codes_are_faults),
		cmocka_unit_test(raid_is_as_bad_as_its_worst_array),
		cmocka_unit_test(a_dip_of_the_supply_is_remembered_for_ten_minutes),
		cmocka_unit_test(a_reboot_is_required_while_its_file_is_there),
		cmocka_unit_test(load_and_memory_are_read_from_their_tables),
		cmocka_unit_test(
			cpu_is_the_busy_share_since_the_last_reading_and_waiting_for_a_disk_is_idle),
		cmocka_unit_test(counters_that_went_back_give_no_rate_of_their_own),
		cmocka_unit_test(uptime_has_its_two_largest_units),
		cmocka_unit_test(cpu_temp_passes_over_other_sensors),
		cmocka_unit_test(
			a_folder_with_nothing_mounted_does_not_give_the_figure_of_its_disk),
		cmocka_unit_test(an_absent_interface_has_no_address_and_no_traffic),
		cmocka_unit_test(adc_requests_are_those_of_the_datasheets),
		cmocka_unit_test(adc_replies_are_signed_and_floating_bits_are_ignored),
	};

	return cmocka_run_group_tests(tests, enter_scratch_folder, remove_scratch_folder);
}
