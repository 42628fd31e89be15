/*
 * Carries nibbles to an HD44780, straight over GPIO lines or through an I2C backpack. It lives for
 * one call of the driver, and gathers a backpack's bytes into few writes.
 */
#pragma once

#include "chips/chip.h"

enum lcd_register {
	LCD_INSTRUCTION,
	LCD_DATA,
};

struct lcd_link {
	struct port *port;
	const struct backpack_pins *pins; /* NULL on GPIO */
	bool is_backlit;
	uint8_t bytes[I2C_MAX_WRITE];
	size_t count;
};

/* The backlight changes with the next thing that is sent. */
struct lcd_link lcd_link_open(const struct board *board, struct port *port, bool is_backlit);

/* Sets up a backpack that has registers, as it needs after its supply has come on. */
void lcd_link_prepare(struct lcd_link *link);

/* Each leaves the chip the time for a short instruction. A lone nibble is half an instruction. */
void lcd_link_nibble(struct lcd_link *link, uint8_t nibble);
void lcd_link_byte(struct lcd_link *link, enum lcd_register target, uint8_t byte);

/* Sends what has been gathered, and then waits that long. */
void lcd_link_flush(struct lcd_link *link, nsec_t pause);
