#include "daemon/hazards.h"

#include "bus/gpiochip.h"
#include "bus/pinmux.h"
#include "daemon/pins.h"
#include "util/log.h"

static void warn_of_controllers(const char *user, const struct pin_list *pins,
                                const struct gpio_chip *chip)
{
	struct pinmux pinmux;
	struct error error;

	pinmux_read(&pinmux, "/sys", chip);
	FOR_EACH(pin, pins->all, pins->count)
		if (!pinmux_check(&pinmux, pin->number, pin->role, &error))
			log_warning("%s: %s", user, error.text);
}

/* A chip that cannot be opened is reported by whatever goes on to use it. */
static void warn_of_chip(const char *user, const struct pin_list *pins, bool must_stay_driven)
{
	struct gpio_chip chip;
	struct error ignored;

	if (!gpiochip_find(&chip, pins->all[0].gpiochip, &ignored))
		return;
	warn_of_controllers(user, pins, &chip);
	if (must_stay_driven && !gpiochip_keeps_outputs(&chip))
		log_warning(
			"%s: on_exit = keep may not hold: this kernel does not promise to go on "
			"driving the enable or select line once the daemon has ended",
			user);
	gpio_chip_close(&chip);
}

static void warn_of_pins(const char *user, struct pin_list *pins, bool must_stay_driven)
{
	while (pins->count) {
		struct pin_list on_chip = pin_list_take_chip(pins);

		warn_of_chip(user, &on_chip, must_stay_driven);
	}
}

void hazards_warn(const struct config *config)
{
	struct pin_list pins = pins_of_buttons(&config->keypad.buttons);
	struct error user;

	warn_of_pins("buttons", &pins, false);
	for (unsigned i = 0; i < config->display_count; i++) {
		const struct output_spec *spec = &config->displays[i]->output;

		error_set(&user, "display %s", config->displays[i]->name);
		pins = pins_of_port(&spec->port);
		warn_of_pins(user.text, &pins, spec->keeps_picture && output_gate(spec));
	}
}
