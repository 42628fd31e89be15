#include "bus/gpiochip.h"

#include <errno.h>
#include <glob.h>
#include <string.h>

#include "bus/device.h"
#include "bus/sysfs.h"

static const char *const header_labels[] = {GPIOCHIP_PI_ZERO_TO_3, GPIOCHIP_PI_4, GPIOCHIP_PI_5};

bool gpiochip_is_header(const char *name)
{
	FOR_EACH(label, header_labels, ARRAY_SIZE(header_labels))
		if (strcmp(name, *label) == 0)
			return true;
	return *name == '\0';
}

static bool is_wanted(const struct gpio_chip *chip, const char *path, const char *name)
{
	if (*name == '\0')
		return *chip->label && gpiochip_is_header(chip->label);
	return strcmp(name, chip->label) == 0 || strcmp(name, strrchr(path, '/') + 1) == 0;
}

bool gpiochip_find(struct gpio_chip *chip, const char *name, struct error *error)
{
	struct error seen = {0}, unreadable = {0};
	glob_t found = {0};

	if (*name == '/')
		return gpio_chip_open(chip, name) || device_explain(name, errno, error);

	chip->handle = NULL;
	glob("/dev/gpiochip*", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc && !chip->handle; i++) {
		const char *path = found.gl_pathv[i];

		if (!gpio_chip_open(chip, path)) {
			if (!*unreadable.text)
				device_explain(path, errno, &unreadable);
		} else if (!is_wanted(chip, path, name)) {
			error_append(&seen, "%s%s (%s)", *seen.text ? ", " : "", path, chip->label);
			gpio_chip_close(chip);
		}
	}
	globfree(&found);
	if (chip->handle)
		return true;
	if (*unreadable.text && !*seen.text)
		return fail(error, "%s", unreadable.text);

	if (*name)
		error_set(error, "no GPIO chip is labelled \"%s\"", name);
	else
		error_set(error, "no Raspberry Pi GPIO chip found (name another with gpiochip =, "
		                 "or write a pin as CHIP:LINE)");
	error_append(error, "; chips seen: %s", *seen.text ? seen.text : "none");
	if (*unreadable.text)
		error_append(error, "; %s", unreadable.text);
	return false;
}

bool gpiochip_check_pin(struct gpio_chip *chip, unsigned pin, const char *role, struct error *error)
{
	char holder[GPIO_NAME_SIZE];

	if (pin >= chip->size)
		return fail(error, "%s = %u: %s has only the lines 0 to %u", role, pin, chip->label,
		            chip->size - 1);
	if (!gpio_chip_holder(chip, pin, holder, sizeof(holder)))
		return true;
	error_set(error, "%s = %u: line %u of %s is held by ", role, pin, pin, chip->label);
	if (*holder)
		error_append(error, "\"%s\"", holder);
	else
		error_append(error, "a kernel driver");
	error_append(error, "; free it or choose another pin");
	return false;
}

bool gpiochip_keeps_outputs(const struct gpio_chip *chip)
{
	const char *path = strcmp(chip->label, GPIOCHIP_PI_5) == 0
	                           ? "/sys/module/pinctrl_rp1/parameters/persist_gpio_outputs"
	                           : "/sys/module/pinctrl_bcm2835/parameters/persist_gpio_outputs";
	char setting[2];

	sysfs_read_line(path, setting, sizeof(setting));
	return *setting == 'Y' && gpiochip_is_header(chip->label);
}
