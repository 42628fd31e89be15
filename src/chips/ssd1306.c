/*
 * SSD1306 and SH1106 OLEDs, on I2C or 4-wire SPI. Both are written in page mode, the only one that
 * they share, so naming the wrong chip moves the picture by two columns and does not scramble it.
 */
#include "chips/chip.h"

enum {
	COLUMN_LOW = 0x00,
	COLUMN_HIGH = 0x10,
	ADDRESSING = 0x20,
	ADDRESSING_PAGES = 0x02,
	SCROLLING_OFF = 0x2E,
	START_LINE = 0x40,
	CONTRAST = 0x81,
	CHARGE_PUMP = 0x8D,
	CHARGE_PUMP_ON = 0x14,
	COLUMNS_FORWARD = 0xA0,
	COLUMNS_REVERSED = 0xA1,
	SHOW_RAM = 0xA4,
	NOT_INVERTED = 0xA6,
	LAST_ROW = 0xA8,
	CONVERTER = 0xAD,
	CONVERTER_ON = 0x8B,
	DISPLAY_OFF = 0xAE,
	DISPLAY_ON = 0xAF,
	PAGE = 0xB0,
	ROWS_FORWARD = 0xC0,
	ROWS_REVERSED = 0xC8,
	ROW_OFFSET = 0xD3,
	CLOCK = 0xD5,
	PRECHARGE = 0xD9,
	ROW_PINS = 0xDA,
	ROW_PINS_IN_SEQUENCE = 0x02,
	ROW_PINS_ALTERNATING = 0x12,
	DESELECT_LEVEL = 0xDB,
	NO_OPERATION = 0xE3,
};

/* The first byte of an I2C write, which says what the others are. */
enum content {
	COMMANDS = 0x00,
	DATA = 0x40,
};

#define STATUS_OFF 0x40
#define NO_STATUS 0xFF /* what is read if nothing drives the bus */

#define MAX_PARAMETERS 6
#define RESET_TIME MILLISECOND

/* Skipping columns takes a new address and two more I2C writes, which cost this many bytes. */
#define SKIP_COST 7

#define COMMAND(port, ...)                                                                         \
	send(port, COMMANDS, (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

static void send(struct port *port, enum content content, const uint8_t *bytes, size_t count)
{
	uint8_t copy[OLED_MAX_COLUMNS];

	if (port_bus(port->spec) == BUS_SPI) {
		port_set(port, BIT(LINE_DC), content == DATA ? ALL_LINES : 0, 0);
		port_spi_write(port, memcpy(copy, bytes, count), count);
		return;
	}
	for (size_t done = 0, part; done < count; done += part) {
		part = MIN(count - done, I2C_MAX_WRITE - 1);
		copy[0] = content;
		memcpy(copy + 1, bytes + done, part);
		port_i2c_write(port, copy, 1 + part);
	}
}

static bool is_sh1106(const struct board *board)
{
	return board->chip->family == &sh1106_family;
}

static unsigned page_count(const struct board *board)
{
	return board->screen.rows / OLED_PAGE_ROWS;
}

/* Light goes with the current, and the eye with about the root of that. 0 is not dark. */
static uint8_t contrast_of(const struct scene *scene)
{
	return 1 + 254 * scene->brightness * scene->brightness / (100 * 100);
}

/* A command that lacks parameters would take the next ones for them. */
static void finish_command(struct port *port)
{
	uint8_t padding[MAX_PARAMETERS];

	send(port, COMMANDS, memset(padding, NO_OPERATION, sizeof(padding)), sizeof(padding));
}

/* None of this shows if the chip has it already. Many modules have no reset, so it is all here. */
static void send_settings(const struct board *board, struct port *port, const struct scene *scene)
{
	const struct screen *screen = &board->screen;

	if (is_sh1106(board))
		COMMAND(port, CLOCK, 0x80, PRECHARGE, 0x22, DESELECT_LEVEL, 0x35);
	else
		COMMAND(port, CLOCK, 0x80, PRECHARGE, 0xF1, DESELECT_LEVEL, 0x20, CHARGE_PUMP,
		        CHARGE_PUMP_ON, SCROLLING_OFF, ADDRESSING, ADDRESSING_PAGES);
	COMMAND(port, LAST_ROW, screen->rows - 1, ROW_OFFSET, 0, START_LINE, ROW_PINS,
	        screen->has_alternating_rows ? ROW_PINS_ALTERNATING : ROW_PINS_IN_SEQUENCE,
	        screen->is_rotated ? COLUMNS_FORWARD : COLUMNS_REVERSED,
	        screen->is_rotated ? ROWS_FORWARD : ROWS_REVERSED, SHOW_RAM, NOT_INVERTED, CONTRAST,
	        contrast_of(scene));
}

static const uint8_t *page_of(const struct board *board, const struct scene *scene, size_t page)
{
	return frame_bytes(&scene->frame) + page * board->screen.columns;
}

static void send_columns(const struct board *board, struct port *port, const struct scene *scene,
                         unsigned page, unsigned first, unsigned end)
{
	const struct screen *screen = &board->screen;
	unsigned spare = board->chip->outputs - screen->columns;
	unsigned column = first + (screen->is_rotated ? spare - screen->column_offset
	                                              : screen->column_offset);

	COMMAND(port, PAGE | page, COLUMN_LOW | column % 16, COLUMN_HIGH | column / 16);
	send(port, DATA, page_of(board, scene, page) + first, end - first);
}

static void send_difference(const struct board *board, struct port *port, const struct scene *scene,
                            const struct scene *sent, unsigned page)
{
	const uint8_t *new = page_of(board, scene, page), *old = page_of(board, sent, page);
	unsigned columns = board->screen.columns;

	for (unsigned first = 0; first < columns; first++) {
		if (new[first] == old[first])
			continue;

		unsigned last = first;

		for (unsigned x = first + 1; x < columns && x <= last + SKIP_COST; x++)
			if (new[x] != old[x])
				last = x;
		send_columns(board, port, scene, page, first, last + 1);
		first = last;
	}
}

static void switch_off(struct port *port)
{
	finish_command(port);
	COMMAND(port, DISPLAY_OFF);
}

/* A dark scene leaves the RAM alone, so the next lit one is sent whole, before it is shown. */
static void ssd1306_write(const struct board *board, struct port *port, const struct scene *scene,
                          const struct scene *sent)
{
	if (!scene->brightness) {
		if (!sent || sent->brightness)
			switch_off(port);
	} else if (!sent || !sent->brightness) {
		finish_command(port);
		send_settings(board, port, scene);
		for (unsigned page = 0; page < page_count(board); page++)
			send_columns(board, port, scene, page, 0, board->screen.columns);
		COMMAND(port, DISPLAY_ON);
	} else {
		if (contrast_of(scene) != contrast_of(sent))
			COMMAND(port, CONTRAST, contrast_of(scene));
		for (unsigned page = 0; page < page_count(board); page++)
			send_difference(board, port, scene, sent, page);
	}
}

/* As it is after its supply has dipped. A read that follows a command gives the status, if any. */
static bool says_it_is_off(struct port *port)
{
	uint8_t status;

	return port_i2c_read(port, &status) && status != NO_STATUS && status & STATUS_OFF;
}

/* On I2C a pass renews one page, since all of them would take a tenth of a second. */
static bool ssd1306_renew(const struct board *board, struct port *port, const struct scene *sent,
                          unsigned pass)
{
	unsigned page = pass % page_count(board);

	if (!sent->brightness || port_bus(port->spec) == BUS_SPI)
		return false;
	finish_command(port);
	if (says_it_is_off(port))
		return false;
	send_settings(board, port, sent);
	send_columns(board, port, sent, page, 0, board->screen.columns);
	if (page + 1 == page_count(board))
		COMMAND(port, DISPLAY_ON);
	return true;
}

/* The reset input is active low, and a port's line is low until it is set. */
static void ssd1306_start(const struct board *board, struct port *port)
{
	port_set(port, BIT(LINE_RESET), 0, 0);
	port_set(port, BIT(LINE_RESET), ALL_LINES, RESET_TIME);
	clock_sleep_until(clock_now() + RESET_TIME);
	switch_off(port);
	/* It may be set only while the display is off, so a repair leaves it out. */
	if (is_sh1106(board))
		COMMAND(port, CONVERTER, CONVERTER_ON);
}

const struct chip_family ssd1306_family = {
	.ops = {.start = ssd1306_start, .write = ssd1306_write, .renew = ssd1306_renew},
	.screen = SCREEN_OLED,
	.optional_lines = BIT(LINE_RESET),
	.spi_lines = BIT(LINE_DC),
	.spi_hz = 4000000,
	.max_spi_hz = 10000000,
	.first_address = 0x3C,
	.last_address = 0x3D,
};

const struct chip_family sh1106_family = {
	.ops = {.start = ssd1306_start, .write = ssd1306_write, .renew = ssd1306_renew},
	.screen = SCREEN_OLED,
	.optional_lines = BIT(LINE_RESET),
	.spi_lines = BIT(LINE_DC),
	.spi_hz = 2000000, /* all that it takes at a low supply */
	.max_spi_hz = 4000000,
	.first_address = 0x3C,
	.last_address = 0x3D,
};
