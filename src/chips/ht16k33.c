/* HT16K33. A phase is a COM pin and a bit is a ROW pin. Each command is a transfer of its own. */
#include "chips/chip.h"
#include "chips/dimming.h"

enum {
	FIRST_RAM_BYTE = 0x00,
	OSCILLATOR_ON = 0x21,
	DISPLAY_OFF = 0x80,
	DISPLAY_ON = 0x81,
	ROW15_DRIVES_LEDS = 0xA0, /* and is not the interrupt of the key scanner */
	DIMMING = 0xE0,
};

#define COMMONS 8
#define POWER_UP_TIME MILLISECOND

static const uint8_t sixteenths[] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16};
static const uint8_t blink_rates[] = {
	[BLINK_OFF] = 0x00, [BLINK_FAST] = 0x02, [BLINK_MEDIUM] = 0x04, [BLINK_SLOW] = 0x06};

static void command(struct port *port, uint8_t byte)
{
	port_i2c_write(port, &byte, 1);
}

static void ht16k33_write(const struct board *board UNUSED, struct port *port,
                          const struct scene *scene, const struct scene *sent UNUSED)
{
	uint8_t ram[1 + 2 * COMMONS] = {FIRST_RAM_BYTE};

	for (size_t common = 0; common < COMMONS; common++)
		memcpy(&ram[1 + 2 * common], frame_word(&scene->frame, common)->bytes, 2);
	command(port, OSCILLATOR_ON);
	command(port, ROW15_DRIVES_LEDS);
	port_i2c_write(port, ram, sizeof(ram));
	command(port,
	        DIMMING | dimming_step(scene->brightness, sixteenths, ARRAY_SIZE(sixteenths)));
	command(port, scene->is_lit ? DISPLAY_ON | blink_rates[scene->blink] : DISPLAY_OFF);
}

static void ht16k33_start(const struct board *board, struct port *port)
{
	static const struct scene off;

	clock_sleep_until(clock_now() + POWER_UP_TIME);
	/* A chip that was left on in standby would show its old RAM as the oscillator starts. */
	command(port, DISPLAY_OFF);
	ht16k33_write(board, port, &off, NULL);
}

static bool ht16k33_can_blink(const struct board *board UNUSED, bool whole)
{
	return whole;
}

const struct chip_family ht16k33_family = {
	.ops = {.start = ht16k33_start, .write = ht16k33_write, .can_blink = ht16k33_can_blink},
	.max_phases = COMMONS,
	.max_chips = 1,
	.first_address = 0x70,
	.last_address = 0x77,
};
