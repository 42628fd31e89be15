/*
 * PCF85162 and PCF85176 LCD drivers. A phase is a backplane and a bit is a segment pin; the chips
 * of a cascade share an I2C address and differ in their subaddress.
 */
#include "chips/chip.h"

enum {
	CONTINUE = 0x80, /* another command follows */
	MODE_SET = 0x40,
	MODE_ENABLE = 0x08,
	MODE_HALF_BIAS = 0x04,
	MODE_BACKPLANES = 0x03, /* 4 is written as 0 */
	DEVICE_SELECT = 0x60,
	BANK_SELECT = 0x78,
	BANK_INPUT_1 = 0x02,
	BLINK_SELECT = 0x70,
	BLINK_SWAP_BANKS = 0x04,
	LOAD_POINTER = 0x00,
};

#define POWER_UP_TIME MILLISECOND

static const uint8_t blink_rates[] = {
	[BLINK_OFF] = 0, [BLINK_FAST] = 1, [BLINK_MEDIUM] = 2, [BLINK_SLOW] = 3};

static bool has_banks(const struct board *board)
{
	return board->phases <= 2;
}

static bool swaps_banks(const struct scene *scene)
{
	return scene->blink != BLINK_OFF && !scene->blinks_whole;
}

/* A byte fills the backplanes of one column, then those of the next, from its highest bit. */
static uint8_t ram_byte(const struct board *board, const struct frame *frame, unsigned column)
{
	uint8_t byte = 0;

	for (unsigned i = 0; i < 8; i++)
		byte = byte << 1 |
		       word_get(frame_word(frame, i % board->phases), column + i / board->phases);
	return byte;
}

/*
 * Fills one chip's bank from `pointer` on. Sources disagree on when the subaddress moves on, and an
 * aborted transfer leaves the pointer undefined, so every transfer restates both.
 */
static void write_ram(const struct board *board, struct port *port, const struct scene *scene,
                      unsigned chip, unsigned bank, unsigned pointer)
{
	unsigned columns = board->chip->outputs, step = DIV_ROUND_UP(8, board->phases);
	uint8_t bytes[I2C_MAX_WRITE];
	size_t count = 0;

	bytes[count++] = CONTINUE | MODE_SET | (scene->brightness ? MODE_ENABLE : 0) |
	                 (board->has_half_bias ? MODE_HALF_BIAS : 0) |
	                 (board->phases & MODE_BACKPLANES);
	bytes[count++] = CONTINUE | DEVICE_SELECT | chip;
	bytes[count++] = CONTINUE | BANK_SELECT | (bank ? BANK_INPUT_1 : 0);
	bytes[count++] = CONTINUE | BLINK_SELECT | (swaps_banks(scene) ? BLINK_SWAP_BANKS : 0) |
	                 blink_rates[scene->blink];
	bytes[count++] = LOAD_POINTER | pointer;
	for (; pointer + step <= columns; pointer += step)
		bytes[count++] = ram_byte(board, bank ? &scene->alternate : &scene->frame,
		                          chip * columns + pointer);
	port_i2c_write(port, bytes, count);
}

/* Whether one chip of a cascade holds its part of the scene already. */
static bool is_current(const struct board *board, const struct scene *scene,
                       const struct scene *sent, unsigned chip)
{
	unsigned first = chip * board->chip->outputs;

	/* The chips blink in step only if they are told together. */
	if (!sent || sent->brightness != scene->brightness || sent->blink != BLINK_OFF ||
	    scene->blink != BLINK_OFF)
		return false;
	for (unsigned phase = 0; phase < board->phases; phase++)
		for (unsigned bit = first; bit < first + board->chip->outputs; bit++)
			if (word_get(frame_word(&scene->frame, phase), bit) !=
			    word_get(frame_word(&sent->frame, phase), bit))
				return false;
	return true;
}

static void write_bank(const struct board *board, struct port *port, const struct scene *scene,
                       const struct scene *sent, unsigned bank)
{
	for (unsigned chip = 0; chip * board->chip->outputs < board->bits; chip++) {
		if (is_current(board, scene, sent, chip))
			continue;
		write_ram(board, port, scene, chip, bank, 0);
		/* In 1:3 a byte skips one cell of its last column; a shifted pass fills those. */
		if (board->phases == 3)
			write_ram(board, port, scene, chip, bank, board->chip->outputs % 3);
	}
}

static void pcf85162_write(const struct board *board, struct port *port, const struct scene *scene,
                           const struct scene *sent)
{
	if (swaps_banks(scene))
		write_bank(board, port, scene, sent, 1);
	write_bank(board, port, scene, sent, 0);
}

/* The RAM is random after power-up, so all of it is cleared while the display is off. */
static void pcf85162_start(const struct board *board, struct port *port)
{
	static const struct scene off;

	clock_sleep_until(clock_now() + POWER_UP_TIME);
	write_bank(board, port, &off, NULL, 0);
	if (has_banks(board))
		write_bank(board, port, &off, NULL, 1);
}

static bool pcf85162_can_blink(const struct board *board, bool whole)
{
	return whole || has_banks(board);
}

static bool pcf85162_check_output(const struct board *board, unsigned phase, unsigned bit,
                                  struct error *error)
{
	if (board->phases == 3 && phase == 2 && (bit + 1) % board->chip->outputs == 0)
		return fail(error, "in 1:3 drive, a chip's last output cannot be written on the "
		                   "third backplane");
	return true;
}

const struct chip_family pcf85162_family = {
	.ops = {.start = pcf85162_start,
                .write = pcf85162_write,
                .can_blink = pcf85162_can_blink,
                .check_output = pcf85162_check_output},
	.max_phases = 4,
	.max_chips = 8,
	.first_address = 0x38,
	.last_address = 0x39,
	.takes_bias = true,
};
