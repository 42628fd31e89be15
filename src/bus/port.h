/*
 * A port is everything that connects one display to the machine: GPIO lines, an SPI or I2C device
 * and a PWM channel, or a virtual stand-in for all of them. It belongs to one thread.
 *
 * Errors are sticky, so that a chip driver reads like its timing diagram: after the first failure
 * every call does nothing, and the owner looks at `failed` when the driver returns. Only port_open
 * allocates.
 */
#pragma once

#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>

#include "bus/gpio.h"
#include "bus/gpiomem.h"
#include "util/clock.h"
#include "util/error.h"

#define MAX_SELECT_LINES 16
#define DEVICE_NAME_SIZE 128
#define I2C_MAX_WRITE 33 /* a command byte and an SMBus block */
#define PWM_FULL 10000u

/* In a mask of levels, 1 means active: the port knows that `enable` is active low. */
enum line {
	LINE_CLOCK,
	LINE_DATA,
	LINE_DATA2,
	LINE_LATCH,
	LINE_ENABLE,
	LINE_RESET,
	LINE_DC,
	LINE_RS,
	LINE_E,
	LINE_BACKLIGHT,
	LINE_SELECT,
	LINE_COUNT = LINE_SELECT + MAX_SELECT_LINES,
};

#define DATA_LINES (BIT(LINE_DATA) | BIT(LINE_DATA2))
#define SELECT_LINES ((BIT(MAX_SELECT_LINES) - 1) << LINE_SELECT)
#define ALL_LINES (BIT(LINE_COUNT) - 1)

/* How the lines are set. */
enum gpio_access {
	GPIO_AUTO,
	GPIO_REGISTERS,
	GPIO_LIBGPIOD,
};

/* Ends with NULL. */
extern const char *const gpio_access_names[];

/* A device whose name is empty is not used, but for `gpiochip`, which is then the header's. */
struct port_spec {
	bool is_virtual;
	bool is_open_drain;
	nsec_t call_time;  /* of a virtual GPIO call */
	uint32_t lines;    /* those that are wired */
	uint32_t inverted; /* those that pass an inverter, also where SPI or PWM drives them */
	unsigned pins[LINE_COUNT];
	char pin_chips[LINE_COUNT][GPIO_NAME_SIZE]; /* empty for a pin on `gpiochip` */
	const char *select_name; /* for the select lines, if they do another job */
	enum gpio_access gpio_access;
	char gpiochip[DEVICE_NAME_SIZE];
	char spi[DEVICE_NAME_SIZE];
	unsigned spi_hz;
	char i2c[DEVICE_NAME_SIZE];
	unsigned address;
	char pwm[DEVICE_NAME_SIZE];
};

static inline const char *port_chip_of(const struct port_spec *spec, enum line line)
{
	return *spec->pin_chips[line] ? spec->pin_chips[line] : spec->gpiochip;
}

/* Those of its lines that are on the same GPIO chip as that one. */
uint32_t port_lines_on_chip_of(const struct port_spec *spec, enum line line);

/* What carries the bits. */
enum bus_kind {
	BUS_GPIO,
	BUS_SPI,
	BUS_I2C,
};

static inline enum bus_kind port_bus(const struct port_spec *spec)
{
	return *spec->spi ? BUS_SPI : *spec->i2c ? BUS_I2C : BUS_GPIO;
}

/* The register writes of a series of port_set calls, worked out once to be played often. */
struct waveform {
	struct gpiomem_write *writes;
	size_t capacity, count; /* writes beyond the capacity are only counted */
	uint32_t lines, levels; /* those that it sets, and where it leaves them */
};

struct port {
	const struct port_spec *spec;
	const struct backend *backend;
	void *state;            /* the backend's */
	const char *chip_label; /* of the first line's GPIO chip, if that is a real one */
	struct gpiomem gpiomem; /* open once registers_map has succeeded */
	struct waveform *recording;
	uint32_t levels;
	uint32_t unsure; /* the lines for which `levels` may be wrong, so they are set anyway */
	uint32_t risen;  /* the lines that port_no_longer_rises has found high */
	unsigned duty;
	nsec_t changed_at;
	nsec_t clock_step;
	atomic_uint transfer; /* whether an SPI transfer is under way, for port_cut */
	bool failed;
	struct error error;
};

struct recorder;

/*
 * Opens the devices with every line inactive, or let go if they are open-drain. A virtual port
 * feeds the recorder, if there is one. Start from `{0}`.
 */
bool port_open(struct port *port, const struct port_spec *spec, struct recorder *recorder);
void port_close(struct port *port);

/*
 * Sets the lines in `mask` in one call, no sooner than `settle` after the last change; lines that
 * are not wired or do not change cost nothing. On a Pi the lines of one call change one after the
 * other, so a call must never both change data and raise the clock.
 */
void port_set(struct port *port, uint32_t mask, uint32_t levels, nsec_t settle);

static inline bool port_is_mapped(const struct port *port)
{
	return port->gpiomem.registers;
}

/*
 * Returns a stand-in for a mapped port, which takes only port_set and adds each call to the
 * waveform. That can then be played whatever the levels of the lines are.
 */
struct port port_record(const struct port *port, struct waveform *waveform);
void port_play(struct port *port, const struct waveform *waveform);

/*
 * Whether, `settle` after the last change, a pin reads as that level, such as the one that a
 * working chip leaves an open-drain line at. On a virtual port it always does.
 */
bool port_expect(struct port *port, enum line line, bool level, nsec_t settle);

/*
 * Whether a line that has been let go is low, although an earlier call found it high. Only that
 * change proves a fault, since some GPIO chips read back the level that was last driven.
 */
bool port_no_longer_rises(struct port *port, enum line line, nsec_t settle);

/* For a fault that a driver finds. Like any other, it counts only if it is the first. */
PRINTF(2, 3) void port_fail(struct port *port, const char *format, ...);

/* One transfer in SPI mode 0, most significant bit first. May change the bytes. */
void port_spi_write(struct port *port, uint8_t *bytes, size_t count);
void port_i2c_write(struct port *port, const uint8_t *bytes, size_t count);

/* Reads one byte. Many chips cannot answer, so a failure is no fault. */
bool port_i2c_read(struct port *port, uint8_t *byte);

/* The share of time, up to PWM_FULL, for which a PWM channel enables the outputs. */
void port_set_duty(struct port *port, unsigned duty);

/*
 * For another thread, or a signal handler: if the owner is inside an SPI transfer, which may never
 * return, makes those lines and the PWM channel inactive. Returns whether that has put out the
 * light.
 */
bool port_cut(struct port *port, uint32_t lines);

/* Turns a mask in which 1 means active into one in which it means high. */
static inline uint32_t port_pin_levels(const struct port_spec *spec, uint32_t levels)
{
	return levels ^ spec->inverted ^ BIT(LINE_ENABLE);
}

/* The name of a line in messages and traces. */
const char *line_name(const struct port_spec *spec, enum line line);
