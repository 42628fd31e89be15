/* Reads the keys of a panel file that give LEDs their places, such as `cells 1-5 = 1-5: 1-14`. */
#pragma once

#include "config/keys.h"
#include "panel/panel.h"

/* Start from `{.panel = ...}`, with a board that is complete. It is large: keep it on the heap. */
struct wiring {
	struct panel *panel;
	unsigned used_on_line[MAX_PHASES][MAX_BITS]; /* 0 for a free output */
};

/* The LEDs of a cell, in the order in which `cells` lists them. */
struct bit_order {
	unsigned bits[MAX_ROWS];
	size_t count;
};

/* Takes an output for something on that line of the file. `number` is as the datasheet counts. */
bool wiring_claim(struct wiring *wiring, unsigned phase, unsigned number, unsigned line,
                  struct error *error);

/* Reads a list of segment names, or of rows; without text, gives the field's usual order. */
bool wiring_read_order(const struct field *field, const char *text, struct bit_order *order,
                       struct error *error);

/* The words that such keys start with, in the plural. None has a parser. */
extern const struct key wiring_keys[];

bool wiring_is_key(const char *key);

/* Adds the LEDs of an entry for whose key wiring_is_key holds. */
bool wiring_read(struct wiring *wiring, const struct field *field, const struct bit_order *order,
                 const struct entry *entry, struct error *error);
