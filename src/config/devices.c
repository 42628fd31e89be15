#include "config/devices.h"

#include <ctype.h>
#include <fnmatch.h>
#include <stdio.h>
#include <string.h>

#include "util/alloc.h"
#include "util/parse.h"

#define MAX_PIN 1023

bool key_pins(const struct key *key, const char *text, void *member, struct error *error)
{
	struct key_list *pins = member;
	char *numbers = xstrdup(text);

	for (char *at = numbers; *at; at++)
		if (strncasecmp(at, "gpio", 4) == 0 || strncasecmp(at, "bcm", 3) == 0)
			memset(at, ' ', strspn(at, "gpioGPIObcmBCM_"));

	bool ok = parse_list(numbers, 0, MAX_PIN, pins->values, KEY_LIST_SIZE, &pins->count, error);

	free(numbers);
	if (!ok &&
	    (strcasestr(text, "pin") || strcasestr(text, "board") || strcasestr(text, "phys")))
		return fail(error,
		            "\"%.80s\" looks like a header pin; give its BCM number, such as 17 "
		            "for header pin 11",
		            text);
	if (!ok)
		return fail(error, "\"%.80s\" is not a BCM pin number such as 17 or GPIO17", text);
	if (pins->count <= (size_t)key->max)
		return true;
	error_set(error, "it takes %d pin%s, not %zu", (int)key->max,
	          key->max == 1 ? "" : "s at most", pins->count);
	pins->count = 0;
	return false;
}

/* The kernel's own names are in lower case. Any other, such as a link from udev, stays as it is. */
static bool read_device(const struct key *key, const char *text, char *name, struct error *error)
{
	static const char *const patterns[] = {
		"/dev/gpiochip[0-9]*", "gpiochip[0-9]*",    "pinctrl-*",
		"/dev/i2c-[0-9]*",     "/dev/spidev[0-9]*", "/sys/class/pwm/*",
	};

	if (!key_string(key, text, name, error))
		return false;
	FOR_EACH(pattern, patterns, ARRAY_SIZE(patterns))
		if (fnmatch(*pattern, text, FNM_CASEFOLD) == 0)
			for (char *at = name; *at; at++)
				*at = (char)tolower((unsigned char)*at);
	return true;
}

bool key_gpiochip(const struct key *key, const char *text, void *member, struct error *error)
{
	unsigned number;

	if (!parse_unsigned(text, 0, 999, &number, error))
		return read_device(key, text, member, error);
	snprintf(member, key->max, "gpiochip%u", number);
	return true;
}

bool key_spi(const struct key *key, const char *text, void *member, struct error *error)
{
	if (*text != '/')
		return fail(error, "\"%.80s\" is not a device such as /dev/spidev0.0", text);
	return read_device(key, text, member, error);
}

bool key_i2c(const struct key *key, const char *text, void *member, struct error *error)
{
	const char *number = text + (strncasecmp(text, "i2c-", 4) == 0 ? 4 : 0);
	unsigned bus;

	if (*text == '/')
		return read_device(key, text, member, error);
	if (!parse_unsigned(number, 0, 999, &bus, error))
		return fail(error, "\"%.80s\" is not a device such as " DEFAULT_I2C_BUS, text);
	snprintf(member, key->max, "/dev/i2c-%u", bus);
	return true;
}

bool key_pwm(const struct key *key, const char *text, void *member, struct error *error)
{
	const char *slash = strrchr(text, '/'), *channel = text;
	unsigned number;

	if (*text == '/')
		channel = strncasecmp(slash, "/pwm", 4) == 0 ? slash + 4 : "";
	if (!parse_unsigned(channel, 0, 255, &number, error))
		return fail(error,
		            "\"%.80s\" is neither a channel number nor a path such as "
		            "/sys/class/pwm/pwmchip0/pwm1",
		            text);
	return read_device(key, text, member, error);
}
