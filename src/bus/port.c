#include "bus/port.h"

#include <limits.h>

#include "bus/backend.h"

static uint32_t pin_levels(const struct port_spec *spec, uint32_t levels)
{
	return levels ^ spec->inverted ^ BIT(LINE_ENABLE);
}

bool port_open(struct port *port, const struct port_spec *spec, struct recorder *recorder)
{
	*port = (struct port){
		.spec = spec,
		.backend = spec->is_virtual ? &virtual_backend : &hardware_backend,
		.duty = UINT_MAX,
		.clock_step = clock_step(),
	};
	port->failed = !port->backend->open(port, pin_levels(spec, 0), recorder);
	port->changed_at = clock_now();
	port_set_duty(port, 0);
	if (port->failed)
		port_close(port);
	return !port->failed;
}

void port_close(struct port *port)
{
	port->backend->close(port);
	port->state = NULL;
}

void port_set(struct port *port, uint32_t mask, uint32_t levels, nsec_t settle)
{
	uint32_t changed = (port->levels ^ levels) & mask & port->spec->lines;

	if (!changed || port->failed)
		return;

	/*
	 * An edge happens somewhere inside its call, so the wait runs from the end of one call to
	 * the start of the next. It is far too short to sleep through.
	 */
	while (settle && clock_now() < port->changed_at + settle + port->clock_step)
		continue;
	port->failed =
		!port->backend->set(port, pin_levels(port->spec, port->levels ^ changed), changed);
	port->changed_at = clock_now();
	if (!port->failed)
		port->levels ^= changed;
}

void port_spi_write(struct port *port, uint8_t *bytes, size_t count)
{
	if (port->failed)
		return;
	if (port->spec->inverted & BIT(LINE_DATA))
		for (size_t i = 0; i < count; i++)
			bytes[i] = ~bytes[i];
	port->failed = !port->backend->spi_write(port, bytes, count);
	port->changed_at = clock_now();
}

void port_i2c_write(struct port *port, const uint8_t *bytes, size_t count)
{
	port->failed = port->failed || !port->backend->i2c_write(port, bytes, count);
}

void port_set_duty(struct port *port, unsigned duty)
{
	if (!*port->spec->pwm || duty == port->duty || port->failed)
		return;

	bool is_active_high = port->spec->inverted & BIT(LINE_ENABLE);

	port->failed = !port->backend->set_duty(port, is_active_high ? duty : PWM_FULL - duty);
	if (!port->failed)
		port->duty = duty;
}

const char *line_name(enum line line)
{
	static const char *const names[] = {"clock",  "data",  "data2", "latch",
	                                    "enable", "reset", "select"};

	return names[MIN(line, LINE_SELECT)];
}
