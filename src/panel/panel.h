/*
 * A panel says which LED is which bit of which phase, and turns a picture, in which its fields
 * stand side by side, into a frame and back. A screen has an encoder in place of that table.
 * Pure. The creator owns it.
 */
#pragma once

#include <stddef.h>

#include "chips/chip.h"
#include "panel/field.h"

#define MIN_HERTZ 10
#define MAX_HERTZ 2000
#define MAX_FIELDS 16
#define MAX_CELLS (MAX_PHASES * MAX_BITS)

/* An LED that takes several outputs has one of these for each. */
struct led {
	uint16_t cell; /* in the picture */
	uint8_t row;   /* in that cell */
	uint8_t colour;
	uint8_t phase;
	uint16_t bit;
};

struct panel {
	struct board board;
	unsigned hertz;
	unsigned stride;        /* of the LED buffer, or 0 for the number of phases */
	unsigned usual_modules; /* in a chain of such boards, or 0 if they do not chain */
	bool has_select_bits;
	unsigned select_bits[MAX_PHASES];
	struct field fields[MAX_FIELDS];
	unsigned field_count;
	unsigned cell_count;
	struct led *leds;
	size_t led_count;
};

void panel_destroy(struct panel *panel);

/* Works out what each field has wired. Called when the LEDs have changed. */
void panel_index_wiring(struct panel *panel);

/* Makes a dark picture of the whole panel. */
void panel_init_picture(const struct panel *panel, struct picture *picture);

/* Returns whether any LED is lit. */
bool panel_encode(const struct panel *panel, const struct picture *picture, struct frame *frame);
void panel_decode(const struct panel *panel, const struct frame *frame, struct picture *picture);

static inline bool led_is_lit(const struct led *led, const struct picture *picture)
{
	return picture_get(picture, led->cell, led->row, led->colour) & 1;
}

/* The field that holds a cell of the picture. */
const struct field *panel_field_of(const struct panel *panel, unsigned cell);

/* The LED buffer holds a bit for every output in every phase. A screen has none. */
unsigned panel_buffer_size(const struct panel *panel);
unsigned panel_buffer_address(const struct panel *panel, const struct led *led, uint8_t *mask);

/* Cell i of the first field is the one that the panel has wired as cell order[i]. */
void panel_reorder(struct panel *panel, const unsigned *order);

/* Turns every field by 180 degrees, which letters from a ROM cannot do. */
void panel_rotate(struct panel *panel);
