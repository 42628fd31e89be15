/*
 * TM1637. A phase is a grid and a bit is a segment pin. The two open-drain wires work much like
 * I2C, but there is no address and the lowest bit goes first.
 */
#include "chips/chip.h"
#include "chips/dimming.h"

enum {
	WRITE_IN_SEQUENCE = 0x40,
	DISPLAY_OFF = 0x80,
	DISPLAY_ON = 0x88,
	FIRST_GRID = 0xC0,
};

#define GRIDS 6
#define CLOCK BIT(LINE_CLOCK)
#define DATA BIT(LINE_DATA)

/* Many modules have 10 nF on each line, which their 10 kOhm take 120 us to bring high. */
#define RISE (150 * MICROSECOND)
#define FALL (10 * MICROSECOND)

static const uint8_t sixteenths[] = {1, 2, 4, 10, 11, 12, 13, 14};

/* Each of these begins and ends with the clock high. */
static void send_bit(struct port *port, bool bit)
{
	port_set(port, CLOCK, 0, RISE);
	port_set(port, DATA, bit ? DATA : 0, FALL);
	port_set(port, CLOCK, CLOCK, bit ? RISE : FALL);
}

static bool send_byte(struct port *port, uint8_t byte)
{
	for (unsigned bit = 0; bit < 8; bit++)
		send_bit(port, byte >> bit & 1);
	send_bit(port, true);
	return port_expect(port, LINE_DATA, false, 0);
}

/* Returns whether every byte was acknowledged. Even if not, it leaves the wires idle. */
static bool transfer(struct port *port, const uint8_t *bytes, size_t count)
{
	bool is_acknowledged = true;

	port_set(port, DATA, 0, RISE);
	for (size_t i = 0; i < count; i++)
		is_acknowledged &= send_byte(port, bytes[i]);
	send_bit(port, false);
	port_set(port, DATA, DATA, RISE);
	return is_acknowledged;
}

static bool command(struct port *port, uint8_t byte)
{
	return transfer(port, &byte, 1);
}

/* A module without power pulls both lines low, which would pass for an acknowledge. */
static void fail_low(struct port *port)
{
	port_fail(port, "DIO of the TM1637, on GPIO %u, stays low; check its supply",
	          port->spec->pins[LINE_DATA]);
}

static void tm1637_write(const struct board *board UNUSED, struct port *port,
                         const struct scene *scene, const struct scene *sent UNUSED)
{
	unsigned level = dimming_step(scene->brightness, sixteenths, ARRAY_SIZE(sixteenths));
	uint8_t ram[1 + GRIDS] = {FIRST_GRID};

	for (unsigned grid = 0; grid < GRIDS; grid++)
		ram[1 + grid] = frame_word(&scene->frame, grid)->bytes[0];

	/* A chip that has missed its RAM is not switched on. */
	if (!command(port, WRITE_IN_SEQUENCE) || !transfer(port, ram, sizeof(ram)) ||
	    !command(port, scene->is_lit ? DISPLAY_ON | level : DISPLAY_OFF))
		port_fail(port,
		          "the TM1637 does not acknowledge; check its supply, and that CLK is on "
		          "GPIO %u and DIO on GPIO %u",
		          port->spec->pins[LINE_CLOCK], port->spec->pins[LINE_DATA]);
	if (port_no_longer_rises(port, LINE_DATA, RISE))
		fail_low(port);
}

/* A chip that was left in the middle of an acknowledge holds data low until the next clock. */
static bool free_wires(struct port *port)
{
	port_set(port, CLOCK, CLOCK, RISE);
	port_set(port, DATA, DATA, RISE);
	if (port_expect(port, LINE_DATA, true, RISE))
		return true;
	send_bit(port, true);
	return port_expect(port, LINE_DATA, true, 0);
}

static void tm1637_start(const struct board *board, struct port *port)
{
	static const struct scene off;
	bool is_free = free_wires(port);

	/* A stop makes the chip forget a half-sent byte. */
	port_set(port, DATA, 0, RISE);
	port_set(port, DATA, DATA, RISE);
	tm1637_write(board, port, &off, NULL);
	if (!is_free)
		fail_low(port);
}

const struct chip_family tm1637_family = {
	.ops = {.start = tm1637_start, .write = tm1637_write},
	.max_phases = GRIDS,
	.max_chips = 1,
	.needed_lines = CLOCK | DATA,
	.is_open_drain = true,
};
