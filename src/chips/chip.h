/*
 * A chip driver only moves bits: it knows nothing of LEDs, text or when to scan. Drivers keep no
 * state, never allocate, and run on the thread that owns the port.
 */
#pragma once

#include "bus/port.h"
#include "chips/screen.h"

#define NO_PHASE MAX_PHASES

/* The chips of one display, as its panel file describes them. */
struct board {
	const struct chip *chip;
	unsigned phases;
	unsigned bits;   /* in a phase, on each chain */
	unsigned chains; /* that share a clock; the bits of the second follow those of the first */
	unsigned dark_slots;
	bool has_half_bias;
	struct word active_low;
	struct screen screen; /* if it is one; then its phases are only the words of its frame */
};

/* A chip that the daemon scans has `load` and `show`; one that scans by itself has `write`. */
struct chip_ops {
	/* Brings the chip from any state, also a half-sent word, to a known and dark one. */
	void (*start)(const struct board *board, struct port *port);

	/* Does as much of sending a word as it can while the last one stays lit. */
	void (*load)(const struct board *board, struct port *port, const struct word *word);

	/* Lights the loaded word, quickly. With NO_PHASE it is latched, but the gate stays shut. */
	void (*show)(const struct board *board, struct port *port, const struct word *word,
	             unsigned phase);

	/* Optional. Between two words, brings the chip back in step without changing the light. */
	void (*resync)(const struct board *board, struct port *port);

	/*
	 * Sends a scene. `sent` is the one that the chips hold, and a driver may leave out what is
	 * the same in both. With NULL it sends everything, settings too, and so repairs.
	 */
	void (*write)(const struct board *board, struct port *port, const struct scene *scene,
	              const struct scene *sent);

	/*
	 * Optional. A repair pass for chips that must not simply be sent everything. It sends again
	 * what they should hold, or a share of that, by the count of passes. Returns false if they
	 * need a whole write after all.
	 */
	bool (*renew)(const struct board *board, struct port *port, const struct scene *sent,
	              unsigned pass);

	/* Optional. Whether the chip can blink by itself: all that is lit, or a part of it. */
	bool (*can_blink)(const struct board *board, bool whole);

	/* Optional. Says why an output cannot be used. */
	bool (*check_output)(const struct board *board, unsigned phase, unsigned bit,
	                     struct error *error);
};

/* What all the parts that one driver serves have in common. */
struct chip_family {
	struct chip_ops ops;
	enum screen_kind screen;
	unsigned first_bit; /* the number that the datasheet gives the first output */
	unsigned max_phases;
	unsigned max_chips;      /* on one port */
	uint32_t needed_lines;   /* on plain GPIO; SPI or I2C stands in for them */
	uint32_t optional_lines; /* with LINE_DATA2, it can drive two chains */
	uint32_t spi_lines;      /* needed beside SPI */
	uint32_t gate_lines;     /* those that put out the light at once when they go inactive */
	const char *select_key;  /* what its select lines are called, if they do another job */
	unsigned spi_hz, max_spi_hz;          /* 0 if it cannot run over SPI */
	unsigned first_address, last_address; /* 0 if it is not on I2C */
	unsigned usual_address;               /* if not the first */
	unsigned variant_address; /* the first of as many again, which a variant has; or 0 */
	bool has_line_for_each_bit;
	bool is_open_drain; /* its lines are let go for high, and the chip answers on them */
	bool takes_active_low, takes_bias;
};

struct chip {
	const char *name;
	const struct chip_family *family;
	unsigned outputs;
	bool heeds_chip_select; /* so that, with no latch line, it can share an SPI bus */
};

extern const struct chip_family hd44780_family, ht16k33_family, lamps_family, max7219_family,
	mm5450_family, pcf85162_family, sh1106_family, shift_family, ssd1306_family, tm1637_family;

/* Every chip, ending with one whose name is NULL. */
extern const struct chip chips[];

/* Whether the daemon must send each phase in turn, or the chip does that by itself. */
static inline bool board_is_passive(const struct board *board)
{
	return !board->chip->family->ops.write;
}
