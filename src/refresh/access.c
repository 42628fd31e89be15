#include "refresh/access.h"

#include "bus/registers.h"

#define CONFIGURED "the config asks for it"

static void try_registers(struct access *access, struct port *port)
{
	bool is_forced = port->spec->gpio_access == GPIO_REGISTERS;
	bool lacks_only_device = registers_lack_only_device(port);

	if (registers_map(port, &access->reason)) {
		access->chosen = GPIO_REGISTERS;
		error_set(&access->reason, "%s",
		          is_forced ? CONFIGURED : "a write to " GPIOMEM_PATH " moved its line");
	} else if (is_forced) {
		port_fail(port, "gpio_access = registers: %s", access->reason.text);
	} else {
		access->is_provisional = lacks_only_device;
	}
}

void access_choose(struct access *access, const struct board *board, struct port *port)
{
	const struct port_spec *spec = port->spec;

	*access = (struct access){0};
	if (spec->is_virtual || !spec->lines || port->failed)
		return;
	access->chosen = GPIO_LIBGPIOD;
	if (spec->gpio_access == GPIO_LIBGPIOD)
		error_set(&access->reason, CONFIGURED);
	else if (spec->gpio_access == GPIO_AUTO && !board_is_passive(board))
		error_set(&access->reason, "the chip scans by itself, so its lines seldom change");
	else if (spec->gpio_access == GPIO_AUTO && board->chip->family->has_line_for_each_bit)
		error_set(&access->reason, "there is no word to shift, so the lines seldom change");
	else
		try_registers(access, port);
}

bool access_is_outdated(const struct access *access)
{
	return access->is_provisional && registers_are_accessible();
}
