#include "chips/chip.h"

const struct chip chips[] = {
	{"st2225a", &mm5450_family, .outputs = 35},
	{"m5450", &mm5450_family, .outputs = 34},
	{"m5451", &mm5450_family, .outputs = 35},
	{"mm5450", &mm5450_family, .outputs = 34},
	{"mm5451", &mm5450_family, .outputs = 35},
	{"74hc595", &shift_family, .outputs = 8, .heeds_chip_select = true},
	{"tpic6b595", &shift_family, .outputs = 8, .heeds_chip_select = true},
	/* Its latch passes data while the line is high, which an idle chip select is. */
	{"stp16cp05", &shift_family, .outputs = 16},
	{"pcf85162", &pcf85162_family, .outputs = 32},
	{"pcf85176", &pcf85162_family, .outputs = 40},
	{"tm1637", &tm1637_family, .outputs = 8},
	/* It shifts all traffic on its bus, but takes only what it holds as LOAD rises. */
	{"max7219", &max7219_family, .outputs = 8, .heeds_chip_select = true},
	{"ht16k33", &ht16k33_family, .outputs = 16},
	{"ssd1306", &ssd1306_family, .outputs = 128, .heeds_chip_select = true},
	{"sh1106", &sh1106_family, .outputs = 132, .heeds_chip_select = true},
	{"hd44780", &hd44780_family, .outputs = 40},
	{"gpio", &lamps_family, .outputs = MAX_SELECT_LINES},
	{0},
};
