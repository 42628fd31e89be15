/* The backend of a port that drives real devices. */
#include <errno.h>
#include <i2c/smbus.h>
#include <unistd.h>

#include "bus/backend.h"
#include "bus/device.h"
#include "bus/gpiochip.h"
#include "bus/i2c.h"
#include "bus/pwm.h"
#include "bus/spi.h"
#include "util/alloc.h"

/* The lines that are on one GPIO chip, which take one request. */
struct bank {
	uint32_t wired;
	struct gpio_chip chip;
	struct gpio_lines *lines;
};

struct hardware {
	struct bank *banks;
	size_t bank_count;
	int bus_fd; /* SPI or I2C */
	struct pwm pwm;
};

/* Closes the gaps that unwired lines leave in a mask, so that its bits match the request's pins. */
static uint32_t pack(uint32_t mask, uint32_t wired)
{
	uint32_t packed = 0;

	for (unsigned index = 0; wired; wired &= wired - 1, index++)
		packed |= mask & wired & -wired ? BIT(index) : 0;
	return packed;
}

static bool open_bank(struct port *port, struct bank *bank, uint32_t levels)
{
	const struct port_spec *spec = port->spec;
	unsigned pins[LINE_COUNT], count = 0;

	if (!gpiochip_find(&bank->chip, port_chip_of(spec, __builtin_ctz(bank->wired)),
	                   &port->error))
		return false;
	for (enum line line = 0; line < LINE_COUNT; line++) {
		if (!(bank->wired & BIT(line)))
			continue;
		if (!gpiochip_check_pin(&bank->chip, spec->pins[line], line_name(spec, line),
		                        &port->error))
			return false;
		pins[count++] = spec->pins[line];
	}
	bank->lines = gpio_lines_request(&bank->chip, pins, count,
	                                 spec->is_open_drain ? GPIO_OPEN_DRAIN : GPIO_PUSH_PULL,
	                                 pack(levels, bank->wired));
	return bank->lines || fail(&port->error, "cannot request the lines of %s: %s",
	                           bank->chip.label, device_cause(errno));
}

/* A chip that fails does not keep the others from putting out their light. */
static bool open_lines(struct port *port, uint32_t levels)
{
	struct hardware *hardware = port->state;
	bool ok = true;

	for (uint32_t rest = port->spec->lines; rest;) {
		struct bank *bank = ARRAY_ADD(hardware->banks, hardware->bank_count);

		*bank = (struct bank){
			.wired = port_lines_on_chip_of(port->spec, __builtin_ctz(rest))};
		rest &= ~bank->wired;
		ok &= open_bank(port, bank, levels);
	}
	port->chip_label = hardware->banks[0].chip.label;
	return ok;
}

static bool hardware_set_duty(struct port *port, unsigned high)
{
	struct hardware *hardware = port->state;

	return pwm_set(&hardware->pwm, high, PWM_FULL) ||
	       fail(&port->error, "cannot set PWM channel %s: %s", port->spec->pwm,
	            device_cause(errno));
}

static bool open_pwm(struct port *port, uint32_t levels)
{
	struct hardware *hardware = port->state;

	return pwm_open(&hardware->pwm, port->spec->pwm, &port->error) &&
	       hardware_set_duty(port, levels & BIT(LINE_ENABLE) ? PWM_FULL : 0);
}

static bool open_bus(struct port *port)
{
	const struct port_spec *spec = port->spec;
	struct hardware *hardware = port->state;

	if (*spec->spi)
		hardware->bus_fd =
			spi_open(spec->spi, spec->inverted & BIT(LINE_CLOCK), &port->error);
	else if (*spec->i2c)
		hardware->bus_fd = i2c_open(spec->i2c, spec->address, &port->error);
	else
		return true;
	return hardware->bus_fd >= 0;
}

/* A dead daemon may have left a row lit, so all that can put it out is tried before any bus. */
static bool hardware_open(struct port *port, uint32_t levels, struct recorder *recorder UNUSED)
{
	struct hardware *hardware = xcalloc(1, sizeof(*hardware));

	hardware->bus_fd = hardware->pwm.duty_fd = hardware->pwm.enable_fd = -1;
	port->state = hardware;

	bool has_lines = !port->spec->lines || open_lines(port, levels);
	bool has_pwm = !*port->spec->pwm || open_pwm(port, levels);

	return has_lines && has_pwm && open_bus(port);
}

static void hardware_close(struct port *port)
{
	struct hardware *hardware = port->state;

	FOR_EACH(bank, hardware->banks, hardware->bank_count) {
		gpio_lines_release(bank->lines);
		gpio_chip_close(&bank->chip);
	}
	free(hardware->banks);
	pwm_close(&hardware->pwm);
	if (hardware->bus_fd >= 0)
		close(hardware->bus_fd);
	free(hardware);
}

static bool hardware_set(struct port *port, uint32_t levels, uint32_t changed)
{
	struct hardware *hardware = port->state;

	FOR_EACH(bank, hardware->banks, hardware->bank_count)
		if (changed & bank->wired && !gpio_lines_set(bank->lines, pack(levels, bank->wired),
		                                             pack(changed, bank->wired)))
			return fail(&port->error, "cannot set the lines of %s: %s",
			            bank->chip.label, device_cause(errno));
	return true;
}

static bool hardware_get(struct port *port, enum line line, bool *level)
{
	struct bank *bank = ((struct hardware *)port->state)->banks;

	while (!(bank->wired & BIT(line)))
		bank++;
	return gpio_lines_get(bank->lines, __builtin_ctz(pack(BIT(line), bank->wired)), level) ||
	       fail(&port->error, "cannot read a line of %s: %s", bank->chip.label,
	            device_cause(errno));
}

static bool hardware_spi_write(struct port *port, const uint8_t *bytes, size_t count)
{
	struct hardware *hardware = port->state;

	return spi_transfer(hardware->bus_fd, port->spec->spi_hz, bytes, NULL, count) ||
	       fail(&port->error, "cannot write to %s: %s", port->spec->spi, device_cause(errno));
}

static bool hardware_i2c_write(struct port *port, const uint8_t *bytes, size_t count)
{
	int fd = ((struct hardware *)port->state)->bus_fd;
	int result = count == 1
	                     ? i2c_smbus_write_byte(fd, bytes[0])
	                     : i2c_smbus_write_i2c_block_data(fd, bytes[0], count - 1, bytes + 1);

	return result >= 0 ||
	       i2c_explain(port->spec->i2c, port->spec->address, errno, &port->error);
}

static bool hardware_i2c_read(struct port *port, uint8_t *byte)
{
	int result = i2c_smbus_read_byte(((struct hardware *)port->state)->bus_fd);

	*byte = result;
	return result >= 0;
}

const struct backend hardware_backend = {
	.open = hardware_open,
	.close = hardware_close,
	.set = hardware_set,
	.get = hardware_get,
	.spi_write = hardware_spi_write,
	.i2c_write = hardware_i2c_write,
	.i2c_read = hardware_i2c_read,
	.set_duty = hardware_set_duty,
};
