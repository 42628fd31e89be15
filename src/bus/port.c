#include "bus/port.h"

#include <stdarg.h>
#include <stdio.h>

#include "bus/backend.h"

/* A shorter wait costs less than the sleep and the waking up would. */
#define LONGEST_SPIN (20 * MICROSECOND)

enum transfer {
	NO_TRANSFER,
	IN_TRANSFER,
	BEING_CUT, /* another thread has the lines for one call */
};

static uint32_t pin_levels(const struct port_spec *spec, uint32_t levels)
{
	return levels ^ spec->inverted ^ BIT(LINE_ENABLE);
}

bool port_open(struct port *port, const struct port_spec *spec, struct recorder *recorder)
{
	port->spec = spec;
	port->backend = spec->is_virtual ? &virtual_backend : &hardware_backend;
	port->levels = spec->is_open_drain ? spec->lines : 0;
	port->risen = 0;
	port->duty = 0;
	port->clock_step = clock_step();
	port->failed = !port->backend->open(port, pin_levels(spec, port->levels), recorder);
	port->changed_at = clock_now();
	if (port->failed)
		port_close(port);
	return !port->failed;
}

void port_close(struct port *port)
{
	port->backend->close(port);
	port->state = NULL;
}

/* An edge happens somewhere inside its call, so this counts from the end of the last one. */
static void let_settle(const struct port *port, nsec_t settle)
{
	nsec_t settled = port->changed_at + settle + port->clock_step;

	if (settle > LONGEST_SPIN)
		clock_sleep_until(settled);
	while (settle && clock_now() < settled)
		continue;
}

void port_set(struct port *port, uint32_t mask, uint32_t levels, nsec_t settle)
{
	uint32_t changed = (port->levels ^ levels) & mask & port->spec->lines;

	if (!changed || port->failed)
		return;
	let_settle(port, settle);
	port->failed =
		!port->backend->set(port, pin_levels(port->spec, port->levels ^ changed), changed);
	port->changed_at = clock_now();
	if (!port->failed)
		port->levels ^= changed;
}

bool port_expect(struct port *port, enum line line, bool level, nsec_t settle)
{
	bool found = level;

	if (port->failed)
		return false;
	let_settle(port, settle);
	port->failed = !port->backend->get(port, line, &found);
	return !port->failed && found == level;
}

bool port_no_longer_rises(struct port *port, enum line line, nsec_t settle)
{
	if (!port_expect(port, line, true, settle))
		return port->risen & BIT(line);
	port->risen |= BIT(line);
	return false;
}

void port_fail(struct port *port, const char *format, ...)
{
	va_list arguments;

	if (port->failed)
		return;
	port->failed = true;
	va_start(arguments, format);
	vsnprintf(port->error.text, sizeof(port->error.text), format, arguments);
	va_end(arguments);
}

static bool change_transfer(struct port *port, unsigned from, unsigned to)
{
	return atomic_compare_exchange_strong(&port->transfer, &from, to);
}

void port_spi_write(struct port *port, uint8_t *bytes, size_t count)
{
	if (port->failed)
		return;
	if (port->spec->inverted & BIT(LINE_DATA))
		for (size_t i = 0; i < count; i++)
			bytes[i] = ~bytes[i];
	port->transfer = IN_TRANSFER;
	port->failed = !port->backend->spi_write(port, bytes, count);
	while (!change_transfer(port, IN_TRANSFER, NO_TRANSFER))
		clock_sleep_until(clock_now() + LONGEST_SPIN);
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

bool port_cut(struct port *port, uint32_t lines)
{
	if (!change_transfer(port, IN_TRANSFER, BEING_CUT))
		return false;

	/* A copy, since the owner's errors are its own. Only the owner may feed a recorder. */
	struct port borrowed = {port->spec,   port->backend,      port->state,
	                        port->levels, .duty = port->duty, .failed = port->spec->is_virtual};

	port_set(&borrowed, lines, 0, 0);
	port_set_duty(&borrowed, 0);
	port->levels = borrowed.levels;
	port->duty = borrowed.duty;
	port->transfer = IN_TRANSFER;
	return !borrowed.failed && (lines || *port->spec->pwm);
}

const char *line_name(enum line line)
{
	static const char *const names[] = {"clock",  "data",  "data2", "latch",
	                                    "enable", "reset", "select"};

	return names[MIN(line, LINE_SELECT)];
}
