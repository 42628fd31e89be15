/* The one stock panel whose shape the config gives: it is written out as a panel file. */
#pragma once

#include "config/keys.h"

#define CHAIN595_NAME "chain595"

/* The kinds of block that a key assigns; the others hold digits. */
enum {
	BLOCK_CHARACTERS,
	BLOCK_LAMPS,
	BLOCK_MATRIX,
	ASSIGNED_KINDS,
};

/* Start from `{0}`. */
struct chain595 {
	unsigned blocks;
	struct key_list assigned[2][ASSIGNED_KINDS];
	struct key_list select_bits;
	unsigned has_16_segments;
	bool is_bicolour;
};

extern const struct key chain595_keys[];

/* Returns the text of a panel file, which the caller frees, or NULL after reporting why not. */
char *chain595_describe(const struct chain595 *chain, const struct section *section, unsigned lines,
                        unsigned select_pins, struct problems *problems);
