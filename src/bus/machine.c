#include "bus/machine.h"

#include <string.h>

#include "bus/gpiochip.h"
#include "bus/sysfs.h"

enum model {
	NO_MODEL,
	MODEL_PI,
	MODEL_OTHER,
};

/* A container hides the device tree, but may be given the GPIO chip. */
static bool has_header(void)
{
	struct gpio_chip chip;
	struct error ignored;

	if (!gpiochip_find(&chip, "", &ignored))
		return false;
	gpio_chip_close(&chip);
	return true;
}

static enum model read_model(void)
{
	char model[128];

	if (!sysfs_read_line("/sys/firmware/devicetree/base/model", model, sizeof(model)))
		return NO_MODEL;
	return strstr(model, "Raspberry Pi") ? MODEL_PI : MODEL_OTHER;
}

bool machine_is_other_board(void)
{
	return read_model() == MODEL_OTHER;
}

const char *machine_advice(const char *on_a_pi, const char *elsewhere)
{
	enum model model = read_model();

	return model == MODEL_PI || (model == NO_MODEL && has_header()) ? on_a_pi : elsewhere;
}
