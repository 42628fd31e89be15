/*
 * Chains of latched shift registers: 74HC595, TPIC6B595 and STP16CP05. Bits shift on rising clock
 * edges, the farthest output first, and a high pulse on the latch suits all three.
 */
#include "chips/shift.h"

#define PULSE 100 /* ns; the longest minimum of the three, the 74HC595 at 2 V included */
#define GATE (BIT(LINE_ENABLE) | SELECT_LINES)

static bool level_at(const struct board *board, const struct word *word, unsigned bit)
{
	return word_get(word, bit) != word_get(&board->active_low, bit);
}

/* The padding of a chain that is not whole bytes goes first, and falls off its far end. */
static void transfer(const struct board *board, struct port *port, const struct word *word)
{
	unsigned count = DIV_ROUND_UP(board->bits, 8);
	uint8_t bytes[sizeof(word->bytes)];

	for (unsigned i = 0; i < count; i++)
		bytes[count - 1 - i] = word->bytes[i] ^ board->active_low.bytes[i];
	port_spi_write(port, bytes, count);
}

static bool chip_select_latches(const struct port *port)
{
	return !(port->spec->lines & BIT(LINE_LATCH));
}

static void shift_load(const struct board *board, struct port *port, const struct word *word)
{
	if (port_bus(port->spec) == BUS_SPI) {
		if (!chip_select_latches(port))
			transfer(board, port, word);
		return;
	}
	for (unsigned bit = board->bits; bit-- > 0;) {
		uint32_t data = level_at(board, word, bit) ? BIT(LINE_DATA) : 0;

		if (board->chains > 1 && level_at(board, word, board->bits + bit))
			data |= BIT(LINE_DATA2);
		port_set(port, BIT(LINE_CLOCK) | DATA_LINES, data, PULSE);
		port_set(port, BIT(LINE_CLOCK), ALL_LINES, PULSE);
	}
	port_set(port, BIT(LINE_CLOCK), 0, PULSE);
}

static void shift_show(const struct board *board, struct port *port, const struct word *word,
                       unsigned phase)
{
	uint32_t open = phase == NO_PHASE ? 0 : BIT(LINE_ENABLE) | BIT(LINE_SELECT + phase);

	/* Changing word and row in the dark keeps one row's word from glowing on the next. */
	if (board->phases > 1)
		port_set(port, GATE, 0, PULSE);
	if (chip_select_latches(port))
		transfer(board, port, word);
	else
		port_set(port, BIT(LINE_LATCH), ALL_LINES, PULSE);
	port_set(port, BIT(LINE_LATCH) | GATE, open, PULSE);
}

void shift_send(struct port *port, const struct word *word, unsigned bits)
{
	const struct board chain = {.phases = 1, .bits = bits, .chains = 1};

	shift_load(&chain, port, word);
	shift_show(&chain, port, word, NO_PHASE);
}

static void shift_start(const struct board *board, struct port *port)
{
	static const struct word dark;

	shift_load(board, port, &dark);
	shift_show(board, port, &dark, NO_PHASE);
}

const struct chip_family shift_family = {
	.ops = {.start = shift_start, .load = shift_load, .show = shift_show},
	.max_phases = MAX_PHASES,
	.max_chips = MAX_BITS / 8,
	.needed_lines = BIT(LINE_CLOCK) | BIT(LINE_DATA) | BIT(LINE_LATCH),
	.optional_lines = BIT(LINE_DATA2) | GATE,
	.gate_lines = GATE,
	.spi_hz = 2000000,
	.max_spi_hz = 9000000, /* the 74HC595 at 2 V */
	.takes_active_low = true,
};
