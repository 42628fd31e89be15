#include "bus/port.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "bus/backend.h"

/* A shorter wait costs less than the sleep and the waking up would. */
#define LONGEST_SPIN (20 * MICROSECOND)

enum transfer {
	NO_TRANSFER,
	IN_TRANSFER,
	BEING_CUT, /* another thread has the lines for one call */
};

const char *const gpio_access_names[] = {"auto", "registers", "libgpiod", NULL};

uint32_t port_lines_on_chip_of(const struct port_spec *spec, enum line line)
{
	uint32_t lines = 0;

	for (enum line other = 0; other < LINE_COUNT; other++)
		if (strcmp(port_chip_of(spec, other), port_chip_of(spec, line)) == 0)
			lines |= BIT(other);
	return lines & spec->lines;
}

bool port_open(struct port *port, const struct port_spec *spec, struct recorder *recorder)
{
	port->spec = spec;
	port->backend = spec->is_virtual ? &virtual_backend : &hardware_backend;
	port->levels = spec->is_open_drain ? spec->lines : 0;
	port->unsure = port->risen = 0;
	port->duty = 0;
	port->clock_step = clock_step();
	port->failed = !port->backend->open(port, port_pin_levels(spec, port->levels), recorder);
	port->changed_at = clock_now();
	if (port->failed)
		port_close(port);
	return !port->failed;
}

void port_close(struct port *port)
{
	gpiomem_close(&port->gpiomem);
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

static void set_by_backend(struct port *port, uint32_t high, uint32_t changed, nsec_t settle)
{
	let_settle(port, settle);
	port->failed = !port->backend->set(port, high, changed);
	port->changed_at = clock_now();
}

static void record(struct waveform *waveform, struct gpiomem_write write)
{
	if (waveform->count < waveform->capacity)
		waveform->writes[waveform->count] = write;
	waveform->count++;
}

/* No clock is read here, so the whole of `settle` is waited, however old the last change is. */
static void set_by_registers(struct port *port, uint32_t high, uint32_t changed, nsec_t settle)
{
	struct gpiomem_write write = {.ticks = delay_ticks(&port->gpiomem.delay, settle)};

	for (; changed; changed &= changed - 1) {
		enum line line = __builtin_ctz(changed);

		*(high & BIT(line) ? &write.set : &write.clear) |= BIT(port->spec->pins[line]);
	}
	if (port->recording)
		record(port->recording, write);
	else
		gpiomem_write(&port->gpiomem, &write, 1);
}

void port_set(struct port *port, uint32_t mask, uint32_t levels, nsec_t settle)
{
	uint32_t changed = ((port->levels ^ levels) | port->unsure) & mask & port->spec->lines;

	if (!changed || port->failed)
		return;
	levels = (port->levels & ~changed) | (levels & changed);
	if (port_is_mapped(port))
		set_by_registers(port, port_pin_levels(port->spec, levels), changed, settle);
	else
		set_by_backend(port, port_pin_levels(port->spec, levels), changed, settle);
	if (port->failed)
		return;
	port->levels = levels;
	port->unsure &= ~changed;
	if (port->recording) {
		port->recording->lines |= changed;
		port->recording->levels = levels;
	}
}

struct port port_record(const struct port *port, struct waveform *waveform)
{
	waveform->count = waveform->lines = waveform->levels = 0;
	return (struct port){.spec = port->spec,
	                     .gpiomem = port->gpiomem,
	                     .recording = waveform,
	                     .unsure = ALL_LINES};
}

void port_play(struct port *port, const struct waveform *waveform)
{
	if (waveform->count > waveform->capacity)
		port_fail(port, "a word takes %zu register writes, and there is room for %zu",
		          waveform->count, waveform->capacity);
	if (port->failed)
		return;
	gpiomem_write(&port->gpiomem, waveform->writes, waveform->count);
	port->levels = (port->levels & ~waveform->lines) | waveform->levels;
	port->unsure &= ~waveform->lines;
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

bool port_i2c_read(struct port *port, uint8_t *byte)
{
	return !port->failed && port->backend->i2c_read && port->backend->i2c_read(port, byte);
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
	struct port borrowed = {
		.spec = port->spec,
		.backend = port->backend,
		.state = port->state,
		.gpiomem = port->gpiomem,
		.levels = port->levels,
		.duty = port->duty,
		.failed = port->spec->is_virtual,
	};

	port_set(&borrowed, lines, 0, 0);
	port_set_duty(&borrowed, 0);
	port->levels = borrowed.levels;
	port->duty = borrowed.duty;
	port->transfer = IN_TRANSFER;
	return !borrowed.failed && (lines || *port->spec->pwm);
}

const char *line_name(const struct port_spec *spec, enum line line)
{
	static const char *const names[] = {"clock",  "data",      "data2", "latch",
	                                    "enable", "reset",     "dc",    "rs",
	                                    "e",      "backlight", "select"};

	if (line >= LINE_SELECT && spec->select_name)
		return spec->select_name;
	return names[MIN(line, LINE_SELECT)];
}
