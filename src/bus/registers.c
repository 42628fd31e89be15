#include "bus/registers.h"

#include <unistd.h>

/* Longer than any chip's minimum pulse, and than a line with a long wire takes to rise. */
#define CHECK_PULSE (5 * MICROSECOND)

static bool suits(const struct port *port, struct error *error)
{
	const struct port_spec *spec = port->spec;

	if (port_lines_on_chip_of(spec, __builtin_ctz(spec->lines)) != spec->lines)
		return fail(error, "its pins are on several GPIO chips");
	for (enum line line = 0; line < LINE_COUNT; line++)
		if (spec->lines & BIT(line) && spec->pins[line] >= GPIOMEM_PINS)
			return fail(error, "pin %u is beyond the first %d", spec->pins[line],
			            GPIOMEM_PINS);
	return gpiomem_suits(port->chip_label, error);
}

bool registers_are_accessible(void)
{
	return access(GPIOMEM_PATH, R_OK | W_OK) == 0;
}

bool registers_lack_only_device(const struct port *port)
{
	struct error error;

	return suits(port, &error) && !registers_are_accessible();
}

/* Writes to the registers, and asks the kernel what the pin did. */
static bool follows(struct port *port, enum line line, uint32_t levels)
{
	port_set(port, BIT(line), levels, CHECK_PULSE);
	port->changed_at = clock_now();
	return port_expect(port, line, port_pin_levels(port->spec, levels) & BIT(line),
	                   CHECK_PULSE);
}

bool registers_map(struct port *port, struct error *error)
{
	if (!suits(port, error) || !gpiomem_open(&port->gpiomem, error))
		return false;

	/*
	 * Without a clock edge no bit enters a chip, so its word stays dark whatever another line
	 * does. This is the data line if there is one; with SPI it is the latch or a gate.
	 */
	enum line line = __builtin_ctz(port->spec->lines & ~BIT(LINE_CLOCK));
	uint32_t idle = port->levels;
	bool has_moved = follows(port, line, ~idle), has_returned = follows(port, line, idle);

	if (has_moved && has_returned)
		return true;
	gpiomem_close(&port->gpiomem);
	port->unsure |= BIT(line);
	port_set(port, BIT(line), idle, CHECK_PULSE);
	return fail(error, "a write to " GPIOMEM_PATH " did not move %s, on pin %u",
	            line_name(port->spec, line), port->spec->pins[line]);
}
