/*
 * HD44780 character LCDs, on four data lines. The busy flag is never read, so every wait is as long
 * as the slowest chip needs.
 */
#include "chips/hd44780_link.h"

enum {
	CLEAR = 0x01,
	HOME = 0x02, /* also undoes a shift of the display */
	ADVANCE_RIGHT = 0x06,
	DISPLAY_OFF = 0x08,
	DISPLAY_ON = 0x0C,
	FOUR_BITS = 0x20,
	TWO_LINES = 0x08,
	GLYPH_ADDRESS = 0x40,
	CELL_ADDRESS = 0x80,
	SECOND_LINE = 0x40,
};

#define POWER_UP_TIME (40 * MILLISECOND)
#define FIRST_NIBBLE_TIME (4100 * MICROSECOND)
#define NIBBLE_TIME (100 * MICROSECOND)
#define LONG_WORK (2200 * MICROSECOND) /* of CLEAR and HOME, with the slowest oscillator */

#define NO_ADDRESS 0

/*
 * Each of these, in hex nibbles, ends in four-bit mode from any state, also from the middle of a
 * byte. The datasheet's passes through one-line mode, which could show. The other does not, as long
 * as D0 to D3 are open and so read as high.
 */
static const uint8_t reset_nibbles[] = {3, 3, 3, 2, 0}, repair_nibbles[] = {3, 8, 3, 3, 8, 2, 0};

struct lcd {
	const struct screen *screen;
	struct lcd_link link;
	struct lcd_memory held; /* by the chip */
	uint8_t address; /* the instruction that would leave the chip's pointer where it is */
};

static struct lcd lcd_open(const struct board *board, struct port *port, const struct scene *scene)
{
	return (struct lcd){&board->screen, .link = lcd_link_open(board, port, scene->brightness)};
}

static const struct lcd_memory *memory_of(const struct scene *scene)
{
	return (const struct lcd_memory *)frame_bytes(&scene->frame);
}

static void instruct(struct lcd *lcd, uint8_t instruction)
{
	lcd_link_byte(&lcd->link, LCD_INSTRUCTION, instruction);
	if (instruction == CLEAR || instruction == HOME)
		lcd_link_flush(&lcd->link, LONG_WORK);
	lcd->address = NO_ADDRESS;
}

static void store(struct lcd *lcd, uint8_t address, uint8_t byte)
{
	if (address != lcd->address)
		instruct(lcd, address);
	lcd_link_byte(&lcd->link, LCD_DATA, byte);
	/* Past the last glyph, the pointer does not go on to the cells. */
	lcd->address = address + 1 == CELL_ADDRESS ? NO_ADDRESS : address + 1;
}

/* The third line goes on from the first in memory, and the fourth from the second. */
static void write_cell(struct lcd *lcd, unsigned cell, uint8_t code)
{
	unsigned columns = lcd->screen->columns, line = cell / columns;

	store(lcd, CELL_ADDRESS + line % 2 * SECOND_LINE + line / 2 * columns + cell % columns,
	      code ? code : ' ');
	lcd->held.codes[cell] = code;
}

static void write_glyph(struct lcd *lcd, unsigned glyph, const uint8_t *rows)
{
	for (unsigned row = 0; row < LCD_GLYPH_ROWS; row++)
		store(lcd, GLYPH_ADDRESS + glyph * LCD_GLYPH_ROWS + row, rows[row]);
	memcpy(lcd->held.glyphs[glyph], rows, LCD_GLYPH_ROWS);
}

static unsigned cell_count(const struct lcd *lcd)
{
	return lcd->screen->columns * lcd->screen->rows;
}

static bool lacks_glyph(const struct lcd *lcd, const struct lcd_memory *wanted, unsigned glyph)
{
	static const uint8_t unused[LCD_GLYPH_ROWS];

	return memcmp(wanted->glyphs[glyph], unused, LCD_GLYPH_ROWS) != 0 &&
	       memcmp(wanted->glyphs[glyph], lcd->held.glyphs[glyph], LCD_GLYPH_ROWS) != 0;
}

/* Leaves out the cells whose glyphs the chip does not have yet. */
static void write_ready_cells(struct lcd *lcd, const struct lcd_memory *wanted)
{
	for (unsigned cell = 0; cell < cell_count(lcd); cell++) {
		uint8_t code = wanted->codes[cell];

		if (code != lcd->held.codes[cell] &&
		    !(lcd_code_is_glyph(code) && lacks_glyph(lcd, wanted, code - LCD_FIRST_GLYPH)))
			write_cell(lcd, cell, code);
	}
}

/* The next glyph to write: if possible one that no cell shows. LCD_GLYPHS if none is left. */
static unsigned next_glyph(const struct lcd *lcd, const struct lcd_memory *wanted)
{
	unsigned next = LCD_GLYPHS;

	for (unsigned glyph = 0; glyph < LCD_GLYPHS; glyph++) {
		if (!lacks_glyph(lcd, wanted, glyph))
			continue;
		if (!memchr(lcd->held.codes, (int)(LCD_FIRST_GLYPH + glyph), cell_count(lcd)))
			return glyph;
		next = glyph;
	}
	return next;
}

/*
 * A glyph changes at once in every cell that shows it. So cells leave it before it is replaced: for
 * their new character if that is ready, or else for a blank.
 */
static void write_difference(struct lcd *lcd, const struct lcd_memory *wanted)
{
	write_ready_cells(lcd, wanted);
	for (unsigned glyph; (glyph = next_glyph(lcd, wanted)) < LCD_GLYPHS;) {
		for (unsigned cell = 0; cell < cell_count(lcd); cell++)
			if (lcd->held.codes[cell] == LCD_FIRST_GLYPH + glyph)
				write_cell(lcd, cell, 0);
		write_glyph(lcd, glyph, wanted->glyphs[glyph]);
		write_ready_cells(lcd, wanted);
	}
}

static void write_whole(struct lcd *lcd, const struct lcd_memory *wanted)
{
	instruct(lcd, ADVANCE_RIGHT);
	instruct(lcd, HOME);
	for (unsigned glyph = 0; glyph < LCD_GLYPHS; glyph++)
		if (lacks_glyph(lcd, wanted, glyph))
			write_glyph(lcd, glyph, wanted->glyphs[glyph]);
	for (unsigned cell = 0; cell < cell_count(lcd); cell++)
		write_cell(lcd, cell, wanted->codes[cell]);
}

/* The first nibble may complete any instruction, also a slow one. */
static void synchronise(struct lcd *lcd, const uint8_t *nibbles)
{
	lcd_link_prepare(&lcd->link);
	for (const uint8_t *nibble = nibbles; *nibble; nibble++) {
		lcd_link_nibble(&lcd->link, *nibble);
		lcd_link_flush(&lcd->link, nibble == nibbles ? FIRST_NIBBLE_TIME : NIBBLE_TIME);
	}
	instruct(lcd, FOUR_BITS | (lcd->screen->rows > 1 ? TWO_LINES : 0));
}

/* A dark scene leaves the memory alone, so the next lit one is sent whole, before it is shown. */
static void hd44780_write(const struct board *board, struct port *port, const struct scene *scene,
                          const struct scene *sent)
{
	struct lcd lcd = lcd_open(board, port, scene);

	if (!sent || !sent->brightness != !scene->brightness) {
		synchronise(&lcd, repair_nibbles);
		if (scene->brightness)
			write_whole(&lcd, memory_of(scene));
		instruct(&lcd, scene->brightness ? DISPLAY_ON : DISPLAY_OFF);
	} else if (scene->brightness) {
		lcd.held = *memory_of(sent);
		write_difference(&lcd, memory_of(scene));
	}
	lcd_link_flush(&lcd.link, 0);
}

/* Repairing with a newer scene would replace glyphs under the cells that show them. */
static bool hd44780_renew(const struct board *board, struct port *port, const struct scene *sent,
                          unsigned pass UNUSED)
{
	hd44780_write(board, port, sent, NULL);
	return true;
}

static void hd44780_start(const struct board *board, struct port *port)
{
	static const struct scene off;
	struct lcd lcd = lcd_open(board, port, &off);

	clock_sleep_until(clock_now() + POWER_UP_TIME);
	synchronise(&lcd, reset_nibbles);
	instruct(&lcd, DISPLAY_OFF);
	instruct(&lcd, CLEAR);
}

const struct chip_family hd44780_family = {
	.ops = {.start = hd44780_start, .write = hd44780_write, .renew = hd44780_renew},
	.screen = SCREEN_LCD,
	.needed_lines = BIT(LINE_RS) | BIT(LINE_E) | 0xFu << LINE_SELECT,
	.optional_lines = BIT(LINE_BACKLIGHT),
	.select_key = "data",
	.first_address = 0x20,
	.last_address = 0x27,
	.usual_address = 0x27,
	.variant_address = 0x38, /* the PCF8574A */
};
