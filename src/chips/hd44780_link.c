#include "chips/hd44780_link.h"

#define PULSE 500                     /* ns of E, high or low, at 3 V */
#define SHORT_WORK (60 * MICROSECOND) /* of an instruction, with the slowest oscillator */

#define DATA_PINS (0xFu << LINE_SELECT)

enum {
	MCP23008_DIRECTION = 0x00,
	MCP23008_SETUP = 0x05,
	MCP23008_STAY_AT_REGISTER = 0x20,
	MCP23008_OUTPUTS = 0x09,
};

/* The expander's pin for each signal. D5 to D7 follow D4, and RW is among those that stay low. */
static const struct backpack_pins {
	uint8_t rs, e, d4, backlight;
	bool is_lit_when_low;
	bool is_mcp23008; /* and no PCF8574, whose pins are simply each byte that it is sent */
} backpacks[] = {
	[BACKPACK_YWROBOT] = {.rs = 0, .e = 2, .d4 = 4, .backlight = 3},
	[BACKPACK_LCM1602] = {.rs = 0, .e = 2, .d4 = 4, .backlight = 3, .is_lit_when_low = true},
	[BACKPACK_MJKDZ] = {.rs = 6, .e = 4, .d4 = 0, .backlight = 7, .is_lit_when_low = true},
	[BACKPACK_ELECTROFUN] = {.rs = 4, .e = 6, .d4 = 0, .backlight = 7, .is_lit_when_low = true},
	[BACKPACK_ADAFRUIT] = {.rs = 1, .e = 2, .d4 = 3, .backlight = 7, .is_mcp23008 = true},
};

struct lcd_link lcd_link_open(const struct board *board, struct port *port, bool is_backlit)
{
	bool has_backpack = port_bus(port->spec) == BUS_I2C;

	return (struct lcd_link){port, has_backpack ? &backpacks[board->screen.backpack] : NULL,
	                         .is_backlit = is_backlit};
}

void lcd_link_prepare(struct lcd_link *link)
{
	if (!link->pins || !link->pins->is_mcp23008)
		return;
	port_i2c_write(link->port, (uint8_t[]){MCP23008_SETUP, MCP23008_STAY_AT_REGISTER}, 2);
	port_i2c_write(link->port, (uint8_t[]){MCP23008_DIRECTION, 0}, 2);
}

void lcd_link_flush(struct lcd_link *link, nsec_t pause)
{
	if (link->count)
		port_i2c_write(link->port, link->bytes, link->count);
	link->count = 0;
	if (pause && !link->port->failed)
		clock_sleep_until(clock_now() + pause);
}

static void add_byte(struct lcd_link *link, uint8_t byte)
{
	if (link->count == sizeof(link->bytes))
		lcd_link_flush(link, 0);
	if (!link->count && link->pins->is_mcp23008)
		link->bytes[link->count++] = MCP23008_OUTPUTS;
	link->bytes[link->count++] = byte;
}

/*
 * The chip takes the nibble as E falls. RS must be steady before E rises, so a first nibble begins
 * with a byte in which E is low. At 400 kHz that byte also gives the last instruction its time.
 */
static void strobe_backpack(struct lcd_link *link, enum lcd_register target, uint8_t nibble,
                            bool is_first)
{
	const struct backpack_pins *pins = link->pins;
	uint8_t levels = nibble << pins->d4 | (target == LCD_DATA) << pins->rs |
	                 (link->is_backlit != pins->is_lit_when_low) << pins->backlight;

	if (is_first)
		add_byte(link, levels);
	add_byte(link, levels | BIT(pins->e));
	add_byte(link, levels);
}

static void strobe_lines(struct lcd_link *link, enum lcd_register target, uint8_t nibble,
                         bool is_first)
{
	uint32_t levels = (uint32_t)nibble << LINE_SELECT |
	                  (target == LCD_DATA ? BIT(LINE_RS) : 0) |
	                  (link->is_backlit ? BIT(LINE_BACKLIGHT) : 0);

	if (is_first)
		clock_sleep_until(clock_now() + SHORT_WORK);
	port_set(link->port, DATA_PINS | BIT(LINE_RS) | BIT(LINE_BACKLIGHT), levels, PULSE);
	port_set(link->port, BIT(LINE_E), ALL_LINES, PULSE);
	port_set(link->port, BIT(LINE_E), 0, PULSE);
}

static void strobe(struct lcd_link *link, enum lcd_register target, uint8_t nibble, bool is_first)
{
	if (!link->port->failed)
		(link->pins ? strobe_backpack : strobe_lines)(link, target, nibble, is_first);
}

void lcd_link_nibble(struct lcd_link *link, uint8_t nibble)
{
	strobe(link, LCD_INSTRUCTION, nibble, true);
}

void lcd_link_byte(struct lcd_link *link, enum lcd_register target, uint8_t byte)
{
	strobe(link, target, byte / 16, true);
	strobe(link, target, byte % 16, false);
}
