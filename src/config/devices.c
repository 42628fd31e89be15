#include "config/devices.h"

#include <ctype.h>
#include <fnmatch.h>
#include <stdio.h>
#include <string.h>

#include "bus/adapters.h"
#include "util/parse.h"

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

/*
 * A bridge may be plugged in later, so a name need not find a bus now. One that looks like a slip
 * does: a plain word, or a misspelt number or path.
 */
static bool could_name_adapter(const char *text)
{
	const char *rest = text + (strncasecmp(text, "i2c", 3) == 0 ? 3 : 0);
	bool is_slip = fnmatch("+([[:alpha:]])", text, FNM_EXTMATCH) == 0 ||
	               !rest[strspn(rest, "0123456789-_., ")] || strcasestr(text, "dev/");
	struct adapter adapter;
	struct error ignored;

	return !is_slip || adapters_find(text, &adapter, &ignored);
}

bool key_i2c(const struct key *key, const char *text, void *member, struct error *error)
{
	const char *number = text + (strncasecmp(text, "i2c-", 4) == 0 ? 4 : 0);
	unsigned bus;

	if (*text == '/')
		return read_device(key, text, member, error);
	if (parse_unsigned(number, 0, 999, &bus, error)) {
		snprintf(member, key->max, "/dev/i2c-%u", bus);
		return true;
	}
	if (could_name_adapter(text))
		return key_string(key, text, member, error);
	return fail(error,
	            "\"%.80s\" is not a device such as " DEFAULT_I2C_BUS
	            ", nor an adapter's name such as CP2112*",
	            text);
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
