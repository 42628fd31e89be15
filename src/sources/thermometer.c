#include "sources/thermometer.h"

#include <fnmatch.h>
#include <string.h>

/* In thousandths of a degree. A DS18B20 holds 85 degrees from power-on until it has measured. */
#define POWER_ON 85000
#define W1_LOWEST (-55000)
#define W1_HIGHEST 125000

/* Drivers give -127, -128, -273.15 or -274 degrees for a sensor that is not there. */
#define NO_SENSOR (-127000)

/* The scratchpad's bytes, ending `crc=5a YES`, and the same again, ending `t=23125`. */
bool thermometer_parse_w1_slave(const char *text, struct reading *reading, struct error *error)
{
	const char *temperature = strstr(text, " t=");

	if (!strstr(text, " YES\n"))
		return fail(error, "reports a wrong CRC; check the wiring");
	/* A data line that is stuck low gives nothing but zeros, whose CRC is right. */
	if (strstr(text, "00 00 00 00 00 00 00 00 00"))
		return fail(error, "reports only zeros; check the pull-up resistor");
	if (temperature)
		reading_parse(reading, temperature + strlen(" t="));
	if (!temperature || reading->is_word)
		return fail(error, "holds no temperature");

	/* A measured 85 degrees has 10 in byte 6. */
	return reading->number != POWER_ON || fnmatch("?? ?? ?? ?? ?? ?? 0c *", text, 0) != 0 ||
	       fail(error, "reports its power-on value; check the sensor's supply");
}

bool thermometer_is_there(double number)
{
	return number > NO_SENSOR;
}

static bool matches(const char *pattern, const char *path)
{
	return fnmatch(pattern, path, 0) == 0;
}

bool thermometer_check(const char *path, double number, struct error *error)
{
	bool has_bytes = matches("*/w1_slave", path);
	bool is_hwmon = matches("*/temp[0-9]*_input", path);
	bool is_w1 = has_bytes || (matches("*/w1_bus_master*", path) &&
	                           (is_hwmon || matches("*/temperature", path)));

	/* Family 3b is a thermocouple, which measures far more. */
	if (is_w1 && !matches("*/3b-*", path)) {
		if (number < W1_LOWEST || number > W1_HIGHEST)
			return fail(error, "reports %g degrees, which is a failed measurement",
			            number / 1000);
		if (number == POWER_ON && !has_bytes)
			return fail(error, "reports its power-on value; check the sensor's supply");
	} else if (!is_w1 && !thermometer_is_there(number) &&
	           (is_hwmon || matches("*/thermal_zone*/temp", path))) {
		return fail(error, "reports %g degrees, which means no sensor", number / 1000);
	}
	return true;
}
