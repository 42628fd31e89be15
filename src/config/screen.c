#include "config/screen.h"

#include "config/wiring.h"
#include "panel/encoder.h"
#include "render/surface.h"

#define MIN_OLED_ROWS 16
#define MAX_LCD_LINES 4
#define MAX_LCD_COLUMNS 40

/*
 * Movement is paced by these. At 100 kHz, one period has room for half of an OLED's rows, wherever
 * they begin, or for all cells of an LCD.
 */
#define TALL_OLED_HERTZ 15
#define I2C_HERTZ 20
#define SPI_HERTZ 40

static const char *const row_pins[] = {"sequential", "alternating", NULL};
static const char *const roms[] = {[ROM_A00] = "A00", [ROM_A02] = "A02", NULL};
static const char *const backpacks[] = {
	[BACKPACK_YWROBOT] = "ywrobot",   [BACKPACK_LCM1602] = "lcm1602",
	[BACKPACK_MJKDZ] = "mjkdz",       [BACKPACK_ELECTROFUN] = "electrofun",
	[BACKPACK_ADAFRUIT] = "adafruit", NULL,
};

#define SCREEN(member) offsetof(struct screen_keys, member)

const struct key screen_key_table[] = {
	{"column_offset", key_unsigned, SCREEN(column_offset), .max = OLED_MAX_COLUMNS},
	{"row_pins", key_choice, SCREEN(row_pins), .choices = row_pins},
	{"rom", key_choice, SCREEN(rom), .choices = roms},
	{"backpack", key_choice, SCREEN(backpack), .choices = backpacks},
	{0},
};

static bool check_size(enum screen_kind kind, const struct field *field, struct error *error)
{
	if (kind == SCREEN_LCD)
		return (field->rows <= MAX_LCD_LINES && field->size <= MAX_LCD_COLUMNS &&
		        field->size * (field->rows + field->rows % 2) <= LCD_MAX_CELLS) ||
		       fail(error, "up to 40x2 or 20x4");
	return (field->size <= OLED_MAX_COLUMNS && field->rows >= MIN_OLED_ROWS &&
	        field->rows <= OLED_MAX_ROWS && field->rows % OLED_PAGE_ROWS == 0) ||
	       fail(error, "up to %d columns, and %d to %d rows in steps of %d", OLED_MAX_COLUMNS,
	            MIN_OLED_ROWS, OLED_MAX_ROWS, OLED_PAGE_ROWS);
}

static const uint64_t *ascii_dots(void)
{
	static uint64_t dots['~' + 1];

	/* The last one is also the sign that this has been done. */
	for (char letter = '!'; !dots['~'] && letter <= '~'; letter++) {
		struct strip strip;

		character_kind.layout_one(&strip, (char[]){letter, 0}, NULL, font_for_characters());
		dots[(int)letter] = strip.cells[0].mask & CHARACTER_ALL_DOTS;
		strip_finish(&strip);
	}
	return dots;
}

static void describe_screen(struct board *board, const struct field *field)
{
	board->screen = (struct screen){.columns = field->size, .rows = field->rows};
	if (board->chip->family->screen == SCREEN_OLED) {
		board->screen.column_offset = (board->chip->outputs - field->size) / 2;
		/* Only a glass that is four times as wide as high has its rows all on one side. */
		board->screen.has_alternating_rows = field->size < 4 * field->rows;
	} else {
		board->screen.ascii_dots = ascii_dots();
	}
	board->bits = MAX_BITS;
	board->phases =
		DIV_ROUND_UP(encoder_of(board->chip->family->screen)->frame_size(&board->screen),
	                     sizeof(struct word));
}

void screen_read_field(struct panel *panel, struct field *field, const struct section *section,
                       struct problems *problems)
{
	const struct chip *chip = panel->board.chip;
	enum screen_kind kind = chip->family->screen;
	enum field_type type = kind == SCREEN_OLED ? FIELD_MATRIX : FIELD_CHARACTERS;
	struct error error;

	FOR_EACH(entry, section->entries, section->count)
		if (wiring_is_key(entry->key) || strcmp(entry->key, "order") == 0 ||
		    strcmp(entry->key, "names") == 0)
			problem(problems, entry->place,
			        "%s does not apply to the %s, whose wiring is fixed", entry->key,
			        chip->name);
	if (panel->field_count > 1)
		problem(problems, section->place, "the %s has only one field", chip->name);
	else if (field->type != type)
		problem(problems, section_place(section, "type"), "type: the %s needs \"%s\"",
		        chip->name, field_type_names()[type]);
	else if (!check_size(kind, field, &error))
		problem(problems, section_place(section, "size"), "size: the %s drives %s",
		        chip->name, error.text);
	else
		describe_screen(&panel->board, field);
	field->is_screen = true;
	field->burns_in = kind == SCREEN_OLED;
}

/* Whether the key is given and applies. One that does not apply is an error. */
static bool is_given(const struct section *section, const char *key, bool applies,
                     const char *to_what, struct problems *problems)
{
	const struct entry *entry = section_find(section, key);

	if (entry && !applies)
		problem(problems, entry->place, "%s applies only to %s", key, to_what);
	return entry && applies;
}

static unsigned usual_hertz(const struct board *board, enum bus_kind bus)
{
	if (bus == BUS_SPI)
		return SPI_HERTZ;
	return board->screen.rows > OLED_MAX_ROWS / 2 ? TALL_OLED_HERTZ : I2C_HERTZ;
}

void screen_keys_apply(const struct screen_keys *keys, const struct section *section,
                       enum bus_kind bus, struct panel *panel, struct problems *problems)
{
	const struct chip *chip = panel->board.chip;
	struct screen *screen = &panel->board.screen;
	bool is_oled = chip->family->screen == SCREEN_OLED;
	bool is_lcd = chip->family->screen == SCREEN_LCD;

	if (is_given(section, "column_offset", is_oled, "an OLED", problems)) {
		screen->column_offset = keys->column_offset;
		if (screen->column_offset + screen->columns > chip->outputs)
			problem(problems, section_place(section, "column_offset"),
			        "column_offset: the %s has %u columns to spare here%s", chip->name,
			        chip->outputs - screen->columns,
			        chip->family == &sh1106_family
			                ? ""
			                : "; a picture that is 2 columns off means an sh1106");
	}
	if (is_given(section, "row_pins", is_oled, "an OLED", problems))
		screen->has_alternating_rows = keys->row_pins;
	if (is_given(section, "rom", is_lcd, "a character LCD", problems))
		screen->rom = keys->rom;
	if (is_given(section, "backpack", is_lcd && bus == BUS_I2C, "a character LCD on I2C",
	             problems))
		screen->backpack = keys->backpack;
	if (!panel->hertz)
		panel->hertz = usual_hertz(&panel->board, bus);
}
