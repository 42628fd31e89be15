/* A hardware PWM channel, through sysfs. It belongs to one thread. */
#pragma once

#include "util/error.h"

#define PWM_PATH_SIZE 176

struct pwm {
	int duty_fd, enable_fd; /* -1 when closed */
	bool is_running;
};

/* Whether a chip's folder below /sys/devices is that of a Pi's header. */
bool pwm_is_header(const char *device);

/* `name` is a channel of the header's PWM chip, or the path of a channel's folder. */
bool pwm_open(struct pwm *pwm, const char *name, struct error *error);

/* Whether pwm_open could begin, and which file it would write first. Changes nothing. */
bool pwm_check(const char *name, char file[PWM_PATH_SIZE], struct error *error);

/* Leaves the channel running, since a stopped one rests low, which enables the outputs. */
void pwm_close(struct pwm *pwm);

/* Holds the pin high for `high` of every `whole`. Failure sets errno. */
bool pwm_set(struct pwm *pwm, unsigned high, unsigned whole);
