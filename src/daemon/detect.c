#include "daemon/detect.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bus/adapters.h"
#include "bus/i2c.h"
#include "util/text.h"

#define ADDRESS_COUNT 0x78

/* So many displays on one bus are less likely than a bus that acknowledges everything. */
#define TOO_MANY 17

/* No address tells one chip from another, so these are guesses. The first that fits counts. */
static const struct guess {
	unsigned first, last, usual;
	const char *name, *panel, *what, *other_panels;
} guesses[] = {
	{0x3C, 0x3D, 0x3C, "oled", "ssd1306-128x64", "an SSD1306 or SH1106 OLED",
         "ssd1306-128x32, or sh1106-128x64 for most of 1.3 inch"},
	{0x20, 0x27, 0x27, "lcd", "hd44780-16x2", "a character LCD behind a PCF8574",
         "hd44780-20x4 or hd44780-16x4"},
	{0x38, 0x3F, 0, "lcd", "hd44780-16x2", "a character LCD behind a PCF8574A",
         "hd44780-20x4 or hd44780-16x4"},
	{0x70, 0x77, 0x70, "digits", "ht16k33-4x7", "an HT16K33", "ht16k33-4x14"},
};

/* What else is common at these addresses. */
static const struct lookalike {
	unsigned first, last;
	const char *what;
} lookalikes[] = {
	{0x23, 0x23, "a BH1750 light sensor"},
	{0x20, 0x27, "a port expander, whose relays or other outputs a display would switch"},
	{0x38, 0x38, "an AHT20 humidity sensor or a touch screen"},
	{0x39, 0x39, "a TSL2561 or APDS-9960 light sensor"},
	{0x38, 0x3F, "a PCF8574A port expander"},
	{0x76, 0x77, "a BME280 or BMP280 pressure sensor, which is the likelier"},
	{0x70, 0x77, "a TCA9548A bus switch"},
};

struct detection {
	const char *names[ARRAY_SIZE(guesses)]; /* of sections, each with how often it was used */
	unsigned uses[ARRAY_SIZE(guesses)];
	unsigned found;
};

static const struct guess *guess_at(unsigned address)
{
	FOR_EACH(guess, guesses, ARRAY_SIZE(guesses))
		if (address >= guess->first && address <= guess->last)
			return guess;
	return NULL;
}

/* Text from the kernel goes into a config, so it must stay on its line. */
static void print_comment(const char *text)
{
	char *clean = text_clean(text);

	printf("; %s\n", clean);
	free(clean);
}

static void print_title(struct detection *detection, const char *name)
{
	size_t i = 0;

	while (detection->names[i] && strcmp(detection->names[i], name) != 0)
		i++;
	detection->names[i] = name;
	if (detection->uses[i]++)
		printf("[display %s%u]\n", name, detection->uses[i]);
	else
		printf("[display %s]\n", name);
}

static void print_display(struct detection *detection, const struct adapter *bus, unsigned address)
{
	const struct guess *guess = guess_at(address);

	printf("\n; 0x%02x answers, as %s would.\n", address, guess->what);
	FOR_EACH(other, lookalikes, ARRAY_SIZE(lookalikes))
		if (address >= other->first && address <= other->last)
			printf("; It could be some other device: %s.\n", other->what);
	print_title(detection, guess->name);
	printf("panel = %s ; or %s\n", guess->panel, guess->other_panels);
	printf("i2c = %s\naddress = 0x%02x\n", bus->path, address);
	detection->found++;
}

static void print_answers(struct detection *detection, const struct adapter *bus,
                          const enum i2c_answer *answers)
{
	unsigned count = 0;

	for (unsigned address = 0; address < ADDRESS_COUNT; address++) {
		count += answers[address] == I2C_ANSWERS;
		if (answers[address] == I2C_HELD)
			printf("; 0x%02x belongs to a kernel driver, and was left alone.\n",
			       address);
	}
	if (!count)
		puts("; Nothing answers where a display could be.");
	if (count >= TOO_MANY)
		puts("; Nearly every address answers, which proves nothing: SDA may be held low.\n"
		     "; Only the usual addresses are listed.");
	for (unsigned address = 0; address < ADDRESS_COUNT; address++)
		if (answers[address] == I2C_ANSWERS &&
		    (count < TOO_MANY || address == guess_at(address)->usual))
			print_display(detection, bus, address);
}

static bool scan_bus(struct detection *detection, const struct adapter *bus)
{
	enum i2c_answer answers[ADDRESS_COUNT] = {I2C_SILENT};
	struct error text;

	error_set(&text, "%s is \"%s\"%s%s", bus->path, bus->name, *bus->controller ? ", on " : "",
	          bus->controller);
	print_comment(text.text);
	if (bus->is_video) {
		puts("; It belongs to a video connector, and was left alone.");
		return true;
	}
	for (unsigned address = 0; address < ADDRESS_COUNT; address++) {
		if (guess_at(address) &&
		    !i2c_listen(bus->path, address, &answers[address], &text)) {
			print_comment(text.text);
			return false;
		}
	}
	print_answers(detection, bus, answers);
	return true;
}

bool detect_run(const struct options *options)
{
	struct detection detection = {0};
	size_t count;
	struct adapter *buses = adapters_list(&count);
	bool ok = count;

	if (!count)
		printf("; There is no I2C bus: %s.\n\n", adapters_advice());
	FOR_EACH(bus, buses, count) {
		ok &= scan_bus(&detection, bus);
		putchar('\n');
	}
	free(buses);
	if (detection.found)
		printf("; Copy the section of a display that you know is there into %s.\n"
		       "; leddispd --example PANEL prints more for it, such as a dashboard.\n",
		       options->config);
	puts("; Displays on SPI or GPIO, and the PCF85162, cannot be read and so cannot be found.\n"
	     "; leddispd --list-panels names them all.");
	return ok;
}
