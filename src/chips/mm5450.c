/*
 * MM5450, MM5451 and ST2225A. A word is a start bit and 35 outputs, taken on rising clock edges;
 * the 36th clock latches it. Zeros between words are ignored.
 */
#include "chips/chip.h"

#define CLOCKS 36
#define SPI_BYTES 5 /* a word and four harmless zeros */
#define MAX_HZ 500000

/* How long the clock stays high and low, which also covers set-up and hold. */
#define PULSE (SECOND / MAX_HZ / 2)

static const struct word dark;

static bool bit_at(const struct word *word, unsigned clock)
{
	return clock == 0 || word_get(word, clock - 1);
}

static void present(struct port *port, bool bit)
{
	port_set(port, BIT(LINE_CLOCK) | BIT(LINE_DATA), bit ? BIT(LINE_DATA) : 0, PULSE);
}

static void raise_clock(struct port *port)
{
	port_set(port, BIT(LINE_CLOCK), ALL_LINES, PULSE);
}

/* The MM5450 listens only while its data enable is active. */
static void enable_data(struct port *port)
{
	port_set(port, BIT(LINE_ENABLE), ALL_LINES, 0);
}

static void end_word(struct port *port)
{
	port_set(port, BIT(LINE_CLOCK) | BIT(LINE_DATA), 0, PULSE);
}

static void mm5450_load(const struct board *board UNUSED, struct port *port,
                        const struct word *word)
{
	enable_data(port);
	if (port_bus(port->spec) == BUS_SPI)
		return;
	for (unsigned clock = 0; clock < CLOCKS - 1; clock++) {
		present(port, bit_at(word, clock));
		raise_clock(port);
	}
	present(port, bit_at(word, CLOCKS - 1));
}

static void mm5450_show(const struct board *board, struct port *port, const struct word *word,
                        unsigned phase)
{
	if (port_bus(port->spec) == BUS_SPI) {
		uint8_t bytes[SPI_BYTES] = {0};

		for (unsigned clock = 0; clock < CLOCKS; clock++)
			bytes[clock / 8] |= bit_at(word, clock) << (7 - clock % 8);
		port_spi_write(port, bytes, sizeof(bytes));
	} else {
		raise_clock(port);
		end_word(port);
	}
	/* A word that stays is shielded from noise; within a scan that is not worth a call. */
	if (board->phases == 1 || phase == NO_PHASE)
		port_set(port, BIT(LINE_ENABLE), 0, PULSE);
}

/* Finishes any word that the chip thinks is under way, and is the extra clock after power-up. */
static void mm5450_resync(const struct board *board UNUSED, struct port *port)
{
	uint8_t zeros[SPI_BYTES] = {0};

	enable_data(port);
	if (port_bus(port->spec) == BUS_SPI) {
		port_spi_write(port, zeros, sizeof(zeros));
		return;
	}
	for (unsigned clock = 0; clock < CLOCKS; clock++) {
		present(port, false);
		raise_clock(port);
	}
	end_word(port);
}

static void mm5450_start(const struct board *board, struct port *port)
{
	port_set(port, BIT(LINE_RESET), ALL_LINES, 0);
	port_set(port, BIT(LINE_RESET), 0, 2 * PULSE);
	mm5450_resync(board, port);
	mm5450_load(board, port, &dark);
	mm5450_show(board, port, &dark, NO_PHASE);
}

const struct chip_family mm5450_family = {
	.ops = {.start = mm5450_start,
                .load = mm5450_load,
                .show = mm5450_show,
                .resync = mm5450_resync},
	.first_bit = 1,
	.max_phases = MAX_PHASES,
	.max_chips = 1,
	.needed_lines = BIT(LINE_CLOCK) | BIT(LINE_DATA),
	.optional_lines = BIT(LINE_ENABLE) | BIT(LINE_RESET),
	.spi_hz = MAX_HZ,
	.max_spi_hz = MAX_HZ,
};
