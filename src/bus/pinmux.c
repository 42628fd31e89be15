/*
 * In the device tree, a controller's `pinctrl-0` lists groups of pins by their `phandle`. A group
 * lies below the node of its GPIO chip, and has its pins as numbers in `brcm,pins`, or as names
 * such as "gpio2" in `pins`, which may be in its children.
 */
#include "bus/pinmux.h"

#include <endian.h>
#include <fnmatch.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "bus/gpiochip.h"
#include "util/alloc.h"
#include "util/textfile.h"

#define LARGEST_PROPERTY 4096
#define PIN(number) ((uint64_t)1 << (number))

static const struct controller_kind {
	const char *name;
	const char *running; /* matches a file in the sysfs folder of each one that runs */
	const char *way_out;
	const char *usual_name; /* of the one that has the usual pins, if the tree names none */
	uint64_t usual_pins;
	bool is_usual_on_pi_5;
} kinds[] = {
	{"I2C", "bus/i2c/devices/i2c-*/name",
         "take dtparam=i2c_arm=on or its overlay out of config.txt", "i2c-1", PIN(2) | PIN(3),
         true},
	{"SPI", "class/spi_master/spi*/device",
         "take dtparam=spi=on or its overlay out of config.txt", "spi0", PIN(9) | PIN(10) | PIN(11),
         true},
	{"PWM", "class/pwm/pwmchip*/npwm", .way_out = "take dtoverlay=pwm out of config.txt"},
	/* Up to the Pi 4 the firmware routes the console itself, and the tree does not show it. */
	{"serial", "bus/{amba,platform}/devices/*.serial/driver",
         "switch the serial port off in raspi-config", "*.serial", PIN(14) | PIN(15), false},
};

/* The caller frees the result with globfree. */
static glob_t find(const char *folder, const char *pattern)
{
	char *path = xasprintf("%s/%s", folder, pattern);
	glob_t found = {0};

	glob(path, GLOB_BRACE, NULL, &found);
	free(path);
	return found;
}

/* Returns NULL, with a size of 0, if it cannot be read. */
static char *read_property(const char *path, size_t *size)
{
	struct error ignored;
	char *bytes = textfile_read_bytes(path, LARGEST_PROPERTY, size, &ignored);

	if (!bytes)
		*size = 0;
	return bytes;
}

static uint64_t pin_bit(unsigned long number)
{
	return number < PINMUX_PINS ? PIN(number) : 0;
}

static uint64_t parse_numbers(const char *bytes, size_t size)
{
	uint64_t pins = 0;
	uint32_t number;

	for (size_t at = 0; at + sizeof(number) <= size; at += sizeof(number)) {
		memcpy(&number, bytes + at, sizeof(number));
		pins |= pin_bit(be32toh(number));
	}
	return pins;
}

static uint64_t parse_names(const char *bytes, size_t size)
{
	uint64_t pins = 0;

	for (size_t at = 0; at < size && bytes[size - 1] == '\0'; at += strlen(bytes + at) + 1)
		if (strncmp(bytes + at, "gpio", 4) == 0)
			pins |= pin_bit(strtoul(bytes + at + 4, NULL, 10));
	return pins;
}

static uint64_t pins_of_group(const char *group)
{
	glob_t found = find(group, "{,*/}{brcm\\,pins,pins}");
	uint64_t pins = 0;
	size_t size;

	FOR_EACH(path, found.gl_pathv, found.gl_pathc) {
		char *bytes = read_property(*path, &size);

		pins |= strcmp(basename(*path), "pins") == 0 ? parse_names(bytes, size)
		                                             : parse_numbers(bytes, size);
		free(bytes);
	}
	globfree(&found);
	return pins;
}

static char *parent_of(const char *path)
{
	return xstrndup(path, strrchr(path, '/') - path);
}

/* The pins of the group that this `phandle` file is in, if it is among the listed ones. */
static uint64_t pins_if_listed(const char *phandle_path, const char *list, size_t list_size)
{
	size_t size;
	char *phandle = read_property(phandle_path, &size), *group = parent_of(phandle_path);
	uint64_t pins = 0;

	for (size_t at = 0; size > 0 && at + size <= list_size; at += size)
		if (memcmp(list + at, phandle, size) == 0)
			pins = pins_of_group(group);
	free(group);
	free(phandle);
	return pins;
}

static uint64_t pins_of_controller(const char *folder, const glob_t *phandles)
{
	glob_t found = find(folder, "{,device/}of_node/pinctrl-0");
	size_t size = 0;
	char *list = found.gl_pathc ? read_property(found.gl_pathv[0], &size) : NULL;
	uint64_t pins = 0;

	for (size_t i = 0; list && i < phandles->gl_pathc; i++)
		pins |= pins_if_listed(phandles->gl_pathv[i], list, size);
	free(list);
	globfree(&found);
	return pins;
}

static void add_controller(struct pinmux *pinmux, const struct controller_kind *kind,
                           const char *folder, const glob_t *phandles, bool is_pi_5)
{
	uint64_t pins = pins_of_controller(folder, phandles);

	if (!pins && kind->usual_name && fnmatch(kind->usual_name, basename(folder), 0) == 0 &&
	    (!is_pi_5 || kind->is_usual_on_pi_5))
		pins = kind->usual_pins;
	for (; pins; pins &= pins - 1) {
		struct pin_owner *owner = &pinmux->owners[__builtin_ctzll(pins)];

		owner->kind = kind;
		snprintf(owner->name, sizeof(owner->name), "%s", basename(folder));
	}
}

void pinmux_read(struct pinmux *pinmux, const char *sysfs, const struct gpio_chip *chip)
{
	char pattern[PATH_MAX];

	*pinmux = (struct pinmux){0};
	if (!*chip->label || !gpiochip_is_header(chip->label))
		return;
	snprintf(pattern, sizeof(pattern), "bus/gpio/devices/%s/of_node/*/phandle", chip->name);

	glob_t phandles = find(sysfs, pattern);

	FOR_EACH(kind, kinds, ARRAY_SIZE(kinds)) {
		glob_t running = find(sysfs, kind->running);

		FOR_EACH(path, running.gl_pathv, running.gl_pathc) {
			char *folder = parent_of(*path);

			add_controller(pinmux, kind, folder, &phandles,
			               strcmp(chip->label, GPIOCHIP_PI_5) == 0);
			free(folder);
		}
		globfree(&running);
	}
	globfree(&phandles);
}

bool pinmux_check(const struct pinmux *pinmux, unsigned pin, const char *role, struct error *error)
{
	const struct pin_owner *owner = pin < PINMUX_PINS ? &pinmux->owners[pin] : NULL;

	if (!owner || !owner->kind)
		return true;
	return fail(
		error,
		"%s = %u: that pin belongs to the %s controller %s, which stops working once the "
		"pin is taken, and only a reboot gives it back; choose another pin, or %s",
		role, pin, owner->kind->name, owner->name, owner->kind->way_out);
}
