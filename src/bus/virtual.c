/* The backend of a port that drives nothing. It takes as long as a bus would, and can record. */
#include "bus/backend.h"
#include "bus/recorder.h"
#include "util/alloc.h"

#define I2C_HZ 100000 /* a Pi's default */

struct wires {
	struct recorder *recorder;
	struct sample last;
};

/* Sets one wire, `delay` after the last change. */
static void drive(struct wires *wires, nsec_t delay, enum wire wire, bool level)
{
	wires->last.time += delay;
	wires->last.levels = (wires->last.levels & ~BIT(wire)) | (level ? BIT(wire) : 0);
	if (wires->recorder)
		recorder_add(wires->recorder, wires->last);
}

static bool virtual_set(struct port *port, uint32_t levels, uint32_t changed UNUSED)
{
	struct wires *wires = port->state;

	/* A slow board spends this time in the kernel, so it is spent on the CPU here too. */
	if (port->spec->call_time)
		for (nsec_t end = clock_now() + port->spec->call_time; clock_now() < end;)
			continue;
	if (wires->recorder) {
		wires->last =
			(struct sample){clock_now(), (wires->last.levels & ~ALL_LINES) | levels};
		recorder_add(wires->recorder, wires->last);
	}
	return true;
}

static bool virtual_get(struct port *port UNUSED, enum line line UNUSED, bool *level UNUSED)
{
	return true;
}

static bool virtual_open(struct port *port, uint32_t levels, struct recorder *recorder)
{
	struct wires *wires = xcalloc(1, sizeof(*wires));

	wires->recorder = recorder;
	wires->last.levels = BIT(WIRE_CS) | BIT(WIRE_SCL) | BIT(WIRE_SDA) |
	                     (port->spec->inverted & BIT(LINE_CLOCK) ? BIT(WIRE_SCLK) : 0);
	port->state = wires;
	return virtual_set(port, levels, ALL_LINES);
}

static void virtual_close(struct port *port)
{
	free(port->state);
}

static bool virtual_spi_write(struct port *port, const uint8_t *bytes, size_t count)
{
	struct wires *wires = port->state;
	nsec_t half = DIV_ROUND_UP(SECOND / 2, port->spec->spi_hz);
	bool idle = port->spec->inverted & BIT(LINE_CLOCK);

	wires->last.time = clock_now();
	drive(wires, 0, WIRE_CS, false);
	for (size_t bit = 0; bit < count * 8; bit++) {
		drive(wires, 0, WIRE_MOSI, bytes[bit / 8] & 0x80 >> bit % 8);
		drive(wires, half, WIRE_SCLK, !idle);
		drive(wires, half, WIRE_SCLK, idle);
	}
	drive(wires, half, WIRE_CS, true);
	clock_sleep_until(wires->last.time);
	return true;
}

static bool virtual_i2c_write(struct port *port, const uint8_t *bytes, size_t count)
{
	struct wires *wires = port->state;
	const nsec_t quarter = SECOND / I2C_HZ / 4;

	wires->last.time = clock_now();
	drive(wires, 2 * quarter, WIRE_SDA, false);
	for (size_t i = 0; i <= count; i++) {
		/* The address with the write bit goes first, and every byte is acknowledged. */
		unsigned nine_bits = (i == 0 ? port->spec->address << 1 : bytes[i - 1]) << 1;

		for (unsigned bit = 0x100; bit; bit >>= 1) {
			drive(wires, 2 * quarter, WIRE_SCL, false);
			drive(wires, quarter, WIRE_SDA, nine_bits & bit);
			drive(wires, quarter, WIRE_SCL, true);
		}
	}
	drive(wires, 2 * quarter, WIRE_SCL, false);
	drive(wires, 2 * quarter, WIRE_SCL, true);
	drive(wires, 2 * quarter, WIRE_SDA, true);
	clock_sleep_until(wires->last.time);
	return true;
}

/* PWM runs without the daemon, so there is nothing to wait for or to record. */
static bool virtual_set_duty(struct port *port UNUSED, unsigned high UNUSED)
{
	return true;
}

const struct backend virtual_backend = {
	.open = virtual_open,
	.close = virtual_close,
	.set = virtual_set,
	.get = virtual_get,
	.spi_write = virtual_spi_write,
	.i2c_write = virtual_i2c_write,
	.set_duty = virtual_set_duty,
};
