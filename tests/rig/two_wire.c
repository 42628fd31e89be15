// SPDX-License-Identifier: MIT OR GPL-2.0
/*
 * A GPIO chip labelled two-wire, whose lines 0 and 1 go to CLK and DIO of a TM1637. Unlike those of
 * gpio-sim, its lines rise when they are let go, and the chip on them acknowledges.
 */
#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/platform_device.h>

enum {
	CLOCK,
	DATA,
	LINES
};
enum {
	NO_GPIO_CHIP,
	CONNECTED,
	LOOSE,
	UNPOWERED,
	ACKNOWLEDGING
};

static const char *const states[] = {"none", "connected", "loose", "unpowered", "acknowledging"};

static int state;
static bool is_low[LINES], is_pulled_up[LINES], acknowledges;
static int clocks = -1; /* of this byte, or -1 outside a transfer */

static void drive(unsigned line, bool low)
{
	if (low == is_low[line])
		return;
	is_low[line] = low;
	if (line == DATA) {
		if (!is_low[CLOCK] && !acknowledges)
			clocks = low ? 0 : -1;
	} else if (!low) {
		clocks += clocks >= 0;
	} else if (clocks >= 0) {
		acknowledges = clocks == 8;
		clocks %= 9;
	}
}

static int let_go(struct gpio_chip *chip, unsigned line)
{
	drive(line, false);
	return 0;
}

static int output(struct gpio_chip *chip, unsigned line, int level)
{
	drive(line, !level);
	return 0;
}

/* Most pins of a Pi are pulled down until they are told otherwise. */
static int get(struct gpio_chip *chip, unsigned line)
{
	if (is_low[line] || state == UNPOWERED)
		return 0;
	return state == LOOSE ? is_pulled_up[line] : !(line == DATA && acknowledges);
}

static int configure(struct gpio_chip *chip, unsigned line, unsigned long config)
{
	if (pinconf_to_config_param(config) != PIN_CONFIG_BIAS_PULL_UP)
		return -ENOTSUPP;
	is_pulled_up[line] = true;
	return 0;
}

static int plug(bool in)
{
	static struct platform_device *parent;
	static struct gpio_chip chip;

	if (!in) {
		gpiochip_remove(&chip);
		platform_device_unregister(parent);
		return 0;
	}
	parent = platform_device_register_simple("two-wire", -1, NULL, 0);
	if (IS_ERR(parent))
		return PTR_ERR(parent);
	is_low[CLOCK] = is_low[DATA] = is_pulled_up[CLOCK] = is_pulled_up[DATA] = false;
	chip = (struct gpio_chip){
		.label = "two-wire",
		.parent = &parent->dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = LINES,
		.direction_input = let_go,
		.direction_output = output,
		.get = get,
		.set_config = configure,
	};
	return gpiochip_add_data(&chip, NULL);
}

static int set_state(const char *text, const struct kernel_param *parameter)
{
	int next = sysfs_match_string(states, text), error = min(next, 0);

	if (!error && !next != !state)
		error = plug(next);
	if (error)
		return error;
	state = next;
	acknowledges = state == ACKNOWLEDGING;
	clocks = acknowledges ? 9 : -1;
	return 0;
}

module_param_call(state, set_state, NULL, NULL, 0200);
MODULE_PARM_DESC(state, "none, connected, loose, unpowered, or acknowledging a byte");
MODULE_LICENSE("Dual MIT/GPL");
