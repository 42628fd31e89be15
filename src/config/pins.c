#include "config/pins.h"

#include <ctype.h>
#include <fnmatch.h>
#include <stdio.h>
#include <string.h>

#include "bus/machine.h"
#include "config/devices.h"
#include "util/alloc.h"
#include "util/parse.h"

#define MAX_PIN 1023

#define ROCKCHIP_GROUP 8 /* lines from A0 to B0 */
#define ALLWINNER_PORT 32

/* Pins beyond the capacity are only counted, for the error about their number. */
static void add_pin(struct key_pins *pins, struct gpio_pin pin)
{
	if (pins->count < ARRAY_SIZE(pins->pins))
		pins->pins[pins->count] = pin;
	pins->count++;
}

/* Numbers and ranges on the section's chip. */
static bool add_numbers(struct key_pins *pins, char *item, struct error *error)
{
	struct range range;

	for (char *at = item; *at;) {
		size_t prefix = strncasecmp(at, "gpio", 4) == 0 || strncasecmp(at, "bcm", 3) == 0
		                        ? strspn(at, "gpioGPIObcmBCM_")
		                        : 0;

		memmove(at, at + prefix, strlen(at + prefix) + 1);
		at += !prefix;
	}
	/* A prefix may stand apart, as in GPIO 17. */
	if (!*item)
		return true;
	if (!parse_range(item, 0, MAX_PIN, &range, error))
		return false;
	for (unsigned i = 0; i < range.count; i++)
		add_pin(pins, (struct gpio_pin){.line = range_at(&range, i)});
	return true;
}

/* GPIO4_C2. Each bank is a chip of its own, labelled by its number. */
static struct gpio_pin rockchip_pin(const char *name)
{
	struct gpio_pin pin = {.line = (toupper(name[6]) - 'A') * ROCKCHIP_GROUP + name[7] - '0'};

	snprintf(pin.chip, sizeof(pin.chip), "gpio%c", name[4]);
	return pin;
}

/* A number, or an Allwinner's name such as PC7. Its ports from L on are a second chip. */
static bool read_line(const char *text, unsigned *line, struct error *error)
{
	if (fnmatch("p[a-n][0-9]*", text, FNM_CASEFOLD) != 0)
		return parse_unsigned(text, 0, MAX_PIN, line, error);

	int port = toupper(text[1]);

	if (!parse_unsigned(text + 2, 0, ALLWINNER_PORT - 1, line, error))
		return false;
	*line += (port - (port < 'L' ? 'A' : 'L')) * ALLWINNER_PORT;
	return true;
}

static bool add_item(struct key_pins *pins, char *item, struct error *error)
{
	static const struct key chip_key = {.max = GPIO_NAME_SIZE};
	char *colon = strrchr(item, ':');
	struct gpio_pin pin = {0};

	if (fnmatch("gpio[0-9]_[a-d][0-7]", item, FNM_CASEFOLD) == 0) {
		add_pin(pins, rockchip_pin(item));
		return true;
	}
	if (!colon)
		return add_numbers(pins, item, error);
	*colon = '\0';
	if (!*item || !key_gpiochip(&chip_key, item, pin.chip, error) ||
	    !read_line(colon + 1, &pin.line, error))
		return false;
	add_pin(pins, pin);
	return true;
}

static bool explain(const char *text, struct error *error)
{
	if (machine_is_other_board() || strchr(text, ':') ||
	    fnmatch("gpio[0-9]_*", text, FNM_CASEFOLD) == 0 ||
	    fnmatch("p[a-n][0-9]*", text, FNM_CASEFOLD) == 0)
		return fail(error,
		            "\"%.80s\" is not a chip and line, such as gpiochip1:18, GPIO4_C2 or "
		            "1c20800.pinctrl:PC7",
		            text);
	if (strcasestr(text, "pin") || strcasestr(text, "board") || strcasestr(text, "phys"))
		return fail(error,
		            "\"%.80s\" looks like a header pin; give its BCM number, such as 17 "
		            "for header pin 11",
		            text);
	return fail(error, "\"%.80s\" is not a BCM pin number such as 17 or GPIO17", text);
}

bool key_pins(const struct key *key, const char *text, void *member, struct error *error)
{
	char *copy = xstrdup(text), *cursor = copy;
	struct key_pins pins = {0};
	bool ok = true;

	for (char *item; ok && (item = parse_item(&cursor));)
		ok = add_item(&pins, item, error);
	free(copy);
	if (!ok || !pins.count)
		return explain(text, error);
	if (pins.count > (size_t)key->max)
		return fail(error, "it takes %d pin%s, not %zu", (int)key->max,
		            key->max == 1 ? "" : "s at most", pins.count);
	*(struct key_pins *)member = pins;
	return true;
}
