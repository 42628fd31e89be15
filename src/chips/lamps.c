/* No chip at all: each bit is a GPIO line with an LED on it. The scan dims them by timing. */
#include "chips/chip.h"

static void lamps_start(const struct board *board UNUSED, struct port *port)
{
	port_set(port, SELECT_LINES, 0, 0);
}

/* There is nowhere to keep a word before it shows. */
static void lamps_load(const struct board *board UNUSED, struct port *port UNUSED,
                       const struct word *word UNUSED)
{
}

static void lamps_show(const struct board *board UNUSED, struct port *port, const struct word *word,
                       unsigned phase)
{
	uint32_t lit = phase == NO_PHASE ? 0 : word->bytes[0] | word->bytes[1] << 8;

	port_set(port, SELECT_LINES, lit << LINE_SELECT, 0);
}

const struct chip_family lamps_family = {
	.ops = {.start = lamps_start, .load = lamps_load, .show = lamps_show},
	.first_bit = 1,
	.max_phases = 1,
	.max_chips = 1,
	.optional_lines = SELECT_LINES,
	.gate_lines = SELECT_LINES,
	.select_key = "pins",
	.has_line_for_each_bit = true,
};
