/*
 * Chains of MAX7219. A phase is a digit register and a bit is one of its data bits. To the wires
 * each chip is a latched shift register of 16 bits, which hold a register's address and its value.
 */
#include "chips/dimming.h"
#include "chips/shift.h"

enum {
	FIRST_DIGIT = 0x01,
	DECODE_MODE = 0x09,
	INTENSITY = 0x0A,
	SCAN_LIMIT = 0x0B,
	OPERATION = 0x0C, /* 0 is shutdown */
	DISPLAY_TEST = 0x0F,
};

#define DIGITS 8
#define COMMAND_BITS 16

static const uint8_t thirty_seconds[] = {1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31};

/* Gives the register of each chip its byte of `values`. */
static void write_each(const struct board *board, struct port *port, uint8_t address,
                       const struct word *values)
{
	size_t count = DIV_ROUND_UP(board->bits, 8);
	struct word commands = {0};

	for (size_t chip = 0; chip < count; chip++) {
		commands.bytes[2 * chip] = values->bytes[chip];
		commands.bytes[2 * chip + 1] = address;
	}
	shift_send(port, &commands, count * COMMAND_BITS);
}

static void write_all(const struct board *board, struct port *port, uint8_t address, uint8_t value)
{
	struct word values;

	memset(values.bytes, value, sizeof(values.bytes));
	write_each(board, port, address, &values);
}

static void max7219_write(const struct board *board, struct port *port, const struct scene *scene,
                          const struct scene *sent UNUSED)
{
	write_all(board, port, DISPLAY_TEST, 0);
	write_all(board, port, DECODE_MODE, 0);
	write_all(board, port, INTENSITY,
	          dimming_step(scene->brightness, thirty_seconds, ARRAY_SIZE(thirty_seconds)));
	for (unsigned digit = 0; digit < DIGITS; digit++)
		write_each(board, port, FIRST_DIGIT + digit, frame_word(&scene->frame, digit));
	/* Also where fewer are wired: scanning three digits or less overloads their drivers. */
	write_all(board, port, SCAN_LIMIT, DIGITS - 1);
	write_all(board, port, OPERATION, scene->is_lit);
}

static void max7219_start(const struct board *board, struct port *port)
{
	static const struct scene off;

	/* The display test lights everything even in shutdown, so it takes both to be dark. */
	write_all(board, port, OPERATION, 0);
	max7219_write(board, port, &off, NULL);
}

const struct chip_family max7219_family = {
	.ops = {.start = max7219_start, .write = max7219_write},
	.max_phases = DIGITS,
	.max_chips = MAX_BITS / COMMAND_BITS,
	.needed_lines = BIT(LINE_CLOCK) | BIT(LINE_DATA) | BIT(LINE_LATCH),
	.spi_hz = 1000000, /* gentle on long chains and jumper wires */
	.max_spi_hz = 10000000,
};
