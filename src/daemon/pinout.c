#include "daemon/pinout.h"

#include <stdio.h>
#include <string.h>

#include "bus/machine.h"
#include "util/alloc.h"
#include "util/parse.h"

#define PIN_3V3 "1"
#define PIN_5V "2"
#define PIN_GROUND "6"

/* By BCM number. */
static const char *const header_pins[] = {
	"27", "28", "3",  "5",  "7",  "29", "31", "26", "24", "21", "19", "23", "32", "33",
	"8",  "10", "36", "11", "12", "35", "38", "40", "15", "16", "18", "22", "37", "13",
};

static const struct bus {
	const char *device, *setting;
	struct {
		const char *name;
		unsigned bcm;
	} signals[3];
} buses[] = {
	{"/dev/i2c-1", "dtparam=i2c_arm=on", {{"I2C SCL", 3}, {"I2C SDA", 2}}},
	{"/dev/spidev0.0", "dtparam=spi=on", {{"SPI SCLK", 11}, {"SPI MOSI", 10}, {"SPI CE0", 8}}},
};

static void print_row(bool is_for_pi, const char *label, const char *signal, const char *bcm,
                      const char *header_pin)
{
	if (is_for_pi)
		printf(";   %-8s %-10s %-5s %s\n", label, signal, bcm, header_pin);
	else
		printf(";   %-8s %s\n", label, signal);
}

static void print_signal(bool is_for_pi, char **labels, const char *signal, unsigned bcm)
{
	const char *label = parse_item(labels);
	char number[16];

	snprintf(number, sizeof(number), "%u", bcm);
	print_row(is_for_pi, label ? label : "", signal, number,
	          bcm < ARRAY_SIZE(header_pins) ? header_pins[bcm] : "none");
}

static const struct bus *bus_of(const struct port_spec *port)
{
	FOR_EACH(bus, buses, ARRAY_SIZE(buses))
		if (strcmp(bus->device, port->i2c) == 0 || strcmp(bus->device, port->spi) == 0)
			return bus;
	return NULL;
}

void pinout_print(const struct port_spec *port, const char *supply, const char *labels)
{
	bool is_for_pi = !machine_is_other_board();
	const struct bus *bus = bus_of(port);
	char *copy = xstrdup(labels), *cursor = copy;
	const char *supply_label = *supply ? parse_item(&cursor) : NULL;

	print_row(is_for_pi, "Board", "Signal", "BCM", "Header pin");
	if (supply_label)
		print_row(is_for_pi, supply_label, supply, "-",
		          strcmp(supply, "5V") == 0 ? PIN_5V : PIN_3V3);
	print_row(is_for_pi, "GND", "ground", "-", PIN_GROUND);
	for (size_t i = 0; bus && i < ARRAY_SIZE(bus->signals) && bus->signals[i].name; i++)
		print_signal(is_for_pi, &cursor, bus->signals[i].name, bus->signals[i].bcm);
	for (enum line line = 0; line < LINE_COUNT; line++)
		if (port->lines & BIT(line))
			print_signal(is_for_pi, &cursor, line_name(port, line), port->pins[line]);
	puts(";");
	if (!is_for_pi)
		puts("; Change the bus and the pins below to those of this board.");
	else if (bus)
		printf("; On a Pi, /boot/firmware/config.txt needs %s and a reboot.\n",
		       bus->setting);
	free(copy);
}
