#include "bus/probe.h"

#include <errno.h>
#include <grp.h>
#include <i2c/smbus.h>
#include <limits.h>
#include <pwd.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "bus/adapters.h"
#include "bus/device.h"
#include "bus/gpiochip.h"
#include "bus/i2c.h"
#include "bus/pinmux.h"
#include "bus/pwm.h"
#include "bus/spi.h"

#define SERVICE_USER "leddisp"

struct probe {
	const struct port_spec *spec;
	probe_listener *listener;
	void *data;
	struct error finding;
};

static void notify(struct probe *probe, bool is_good)
{
	probe->listener(probe->data, is_good, probe->finding.text);
}

static bool is_member(const struct group *group, const struct passwd *user)
{
	for (char **member = group->gr_mem; *member; member++)
		if (strcmp(*member, user->pw_name) == 0)
			return true;
	return group->gr_gid == user->pw_gid;
}

/* That the caller can open a device says little of the service, whose unit gives it `wanted`. */
static void check_service_access(struct probe *probe, const char *path, const char *wanted)
{
	const struct passwd *user = getpwnam(SERVICE_USER);
	struct stat file;

	if (!user || stat(path, &file) < 0 || (file.st_mode & S_IWOTH) ||
	    file.st_uid == user->pw_uid)
		return;

	const struct group *group = getgrgid(file.st_gid);

	if (group && (file.st_mode & S_IWGRP) &&
	    (strcmp(group->gr_name, wanted) == 0 || is_member(group, user)))
		return;
	error_set(&probe->finding,
	          "the service cannot open %s, which the group %s must be able to write; leddisp's "
	          "udev rules see to that after: sudo udevadm trigger",
	          path, wanted);
	notify(probe, false);
}

static bool check_pin(struct gpio_chip *chip, const struct pinmux *pinmux, const struct pin *pin,
                      struct error *finding)
{
	char holder[GPIO_NAME_SIZE];
	bool is_ours = pin->number < chip->size &&
	               gpio_chip_holder(chip, pin->number, holder, sizeof(holder)) &&
	               strcmp(holder, GPIO_CONSUMER) == 0;

	if ((!is_ours && !gpiochip_check_pin(chip, pin->number, pin->role, finding)) ||
	    !pinmux_check(pinmux, pin->number, pin->role, finding))
		return false;
	error_set(finding, "%s = %u: line %u of %s is %s", pin->role, pin->number, pin->number,
	          chip->label, is_ours ? "in use by the running leddispd" : "free");
	return true;
}

struct pin_list pin_list_take_chip(struct pin_list *pins)
{
	struct pin_list taken = {0}, rest = {0};

	FOR_EACH(pin, pins->all, pins->count) {
		struct pin_list *list =
			strcmp(pin->gpiochip, pins->all[0].gpiochip) == 0 ? &taken : &rest;

		list->all[list->count++] = *pin;
	}
	*pins = rest;
	return taken;
}

static void probe_chip(const struct pin_list *pins, probe_listener *listener, void *data)
{
	struct probe probe = {.listener = listener, .data = data};
	struct gpio_chip chip;
	struct pinmux pinmux;
	char path[PATH_MAX];

	if (!gpiochip_find(&chip, pins->all[0].gpiochip, &probe.finding)) {
		notify(&probe, false);
		return;
	}
	pinmux_read(&pinmux, "/sys", &chip);
	FOR_EACH(pin, pins->all, pins->count)
		notify(&probe, check_pin(&chip, &pinmux, pin, &probe.finding));
	snprintf(path, sizeof(path), "/dev/%s", chip.name);
	check_service_access(&probe, path, "gpio");
	gpio_chip_close(&chip);
}

void probe_pins(const struct pin_list *pins, probe_listener *listener, void *data)
{
	for (struct pin_list rest = *pins; rest.count;) {
		struct pin_list on_chip = pin_list_take_chip(&rest);

		probe_chip(&on_chip, listener, data);
	}
}

static void probe_spi(struct probe *probe)
{
	bool ok = spi_check(probe->spec->spi, &probe->finding);

	if (ok)
		error_set(&probe->finding, "%s can be opened", probe->spec->spi);
	notify(probe, ok);
	if (ok)
		check_service_access(probe, probe->spec->spi, "spi");
}

/* A write of no bytes changes nothing, and unlike a read it suits chips that only listen. */
static bool probe_address(struct probe *probe, int fd)
{
	const struct port_spec *spec = probe->spec;
	bool answers = i2c_smbus_write_quick(fd, I2C_SMBUS_WRITE) >= 0;

	if (!answers && errno != EOPNOTSUPP)
		return i2c_explain(spec->i2c, spec->address, errno, &probe->finding);
	error_set(&probe->finding, "%s, address 0x%02x: %s", spec->i2c, spec->address,
	          answers ? "a chip answers"
	                  : "not called, since this bus cannot send a bare address");
	return true;
}

static void probe_i2c(struct probe *probe)
{
	int fd = i2c_open(probe->spec->i2c, probe->spec->address, &probe->finding);
	struct adapter adapter;

	notify(probe, fd >= 0 && probe_address(probe, fd));
	if (fd < 0)
		return;
	close(fd);
	check_service_access(probe, adapters_resolve(probe->spec->i2c, &adapter), "i2c");
}

static void probe_pwm(struct probe *probe)
{
	char file[PWM_PATH_SIZE];
	bool ok = pwm_check(probe->spec->pwm, file, &probe->finding);

	if (ok)
		error_set(&probe->finding, "pwm = %s: %s can be written", probe->spec->pwm, file);
	notify(probe, ok);
	if (ok)
		check_service_access(probe, file, "gpio");
}

void probe_devices(const struct port_spec *spec, probe_listener *listener, void *data)
{
	struct probe probe = {.spec = spec, .listener = listener, .data = data};

	if (*spec->spi)
		probe_spi(&probe);
	if (*spec->i2c)
		probe_i2c(&probe);
	if (*spec->pwm)
		probe_pwm(&probe);
}
