#include "bus/machine.h"

#include <stdio.h>
#include <string.h>

#include "bus/gpiochip.h"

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

enum machine machine_find(void)
{
	FILE *file = fopen("/sys/firmware/devicetree/base/model", "re");
	char model[128];

	if (!file)
		return has_header() ? MACHINE_PI : MACHINE_PC;

	bool is_pi = fgets(model, sizeof(model), file) && strstr(model, "Raspberry Pi");

	fclose(file);
	return is_pi ? MACHINE_PI : MACHINE_OTHER_BOARD;
}
