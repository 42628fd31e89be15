#include "bus/pwm.h"

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "bus/device.h"
#include "bus/machine.h"
#include "util/clock.h"

/* 25 kHz is inaudible, and fits so often into a row's millisecond that rows look alike. */
#define PERIOD_NS 40000u
#define FOLDER_SIZE 160

static const char *how_to_enable(void)
{
	return machine_advice(
		"config.txt needs dtoverlay=pwm,pin=12,func=4 for channel 0 on BCM 12",
		"the channel must be enabled, on most boards by an overlay");
}

static bool write_number(int fd, unsigned number)
{
	char text[16];

	return pwrite(fd, text, snprintf(text, sizeof(text), "%u", number), 0) >= 0;
}

/* udev hands a channel's files to the gpio group a moment after they appear. */
static int open_attribute(const char *folder, const char *name, struct error *error)
{
	char path[PWM_PATH_SIZE];

	snprintf(path, sizeof(path), "%s/%s", folder, name);
	for (int tries = 0; tries < 10 && access(path, W_OK) < 0 && errno == EACCES; tries++)
		clock_sleep_until(clock_now() + 20 * MILLISECOND);
	return device_open(path, O_WRONLY, how_to_enable, error);
}

static bool write_attribute(const char *folder, const char *name, const char *text,
                            struct error *error)
{
	int fd = open_attribute(folder, name, error);

	if (fd < 0)
		return false;

	bool ok =
		write(fd, text, strlen(text)) >= 0 || fail(error, "cannot write %s to %s/%s: %s",
	                                                   text, folder, name, device_cause(errno));

	close(fd);
	return ok;
}

/* Numbers change between kernels: on a Pi 5 with Linux 6.6, chip 0 reaches no pin of the header. */
bool pwm_is_header(const char *device)
{
	bool is_pi_zero_to_4 = strstr(device, "20c000.pwm/");

	return is_pi_zero_to_4 || strstr(device, "/1f00098000.pwm/");
}

static bool find_channel(const char *name, char *folder, struct error *error)
{
	glob_t found = {0};
	char device[PATH_MAX];

	snprintf(folder, FOLDER_SIZE, "%s", *name == '/' ? name : "");
	glob("/sys/class/pwm/pwmchip*", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc && !*folder; i++)
		if (realpath(found.gl_pathv[i], device) && pwm_is_header(device))
			snprintf(folder, FOLDER_SIZE, "%s/pwm%s", found.gl_pathv[i], name);
	globfree(&found);
	return *folder || fail(error,
	                       "the header's PWM chip is not in /sys/class/pwm; %s; elsewhere, "
	                       "give the channel's path",
	                       how_to_enable());
}

static bool export_channel(const char *folder, struct error *error)
{
	char chip[FOLDER_SIZE];

	if (access(folder, F_OK) == 0)
		return true;
	snprintf(chip, sizeof(chip), "%s", folder);

	char *channel = strrchr(chip, '/');

	*channel = '\0';
	return write_attribute(chip, "export", channel + strlen("/pwm"), error);
}

static bool set_period(const char *folder, struct error *error)
{
	char period[16];

	/* The kernel refuses a period that is shorter than the duty which someone else has left. */
	snprintf(period, sizeof(period), "%u", PERIOD_NS);
	return write_attribute(folder, "period", period, error) ||
	       (write_attribute(folder, "duty_cycle", period, error) &&
	        write_attribute(folder, "period", period, error));
}

bool pwm_open(struct pwm *pwm, const char *name, struct error *error)
{
	char folder[FOLDER_SIZE];

	*pwm = (struct pwm){.duty_fd = -1, .enable_fd = -1};
	return find_channel(name, folder, error) && export_channel(folder, error) &&
	       set_period(folder, error) && write_attribute(folder, "polarity", "normal", error) &&
	       (pwm->duty_fd = open_attribute(folder, "duty_cycle", error)) >= 0 &&
	       (pwm->enable_fd = open_attribute(folder, "enable", error)) >= 0;
}

bool pwm_check(const char *name, char file[PWM_PATH_SIZE], struct error *error)
{
	char folder[FOLDER_SIZE];

	if (!find_channel(name, folder, error))
		return false;

	bool is_exported = access(folder, F_OK) == 0;

	if (!is_exported)
		*strrchr(folder, '/') = '\0';
	snprintf(file, PWM_PATH_SIZE, "%s/%s", folder, is_exported ? "period" : "export");
	return device_check(file, O_WRONLY, how_to_enable, error);
}

void pwm_close(struct pwm *pwm)
{
	if (pwm->enable_fd >= 0)
		close(pwm->enable_fd);
	if (pwm->duty_fd >= 0)
		close(pwm->duty_fd);
}

bool pwm_set(struct pwm *pwm, unsigned high, unsigned whole)
{
	if (!write_number(pwm->duty_fd, PERIOD_NS * high / whole))
		return false;
	pwm->is_running = pwm->is_running || write_number(pwm->enable_fd, 1);
	return pwm->is_running;
}
