#include "config/modules.h"

#include <string.h>

#include "config/panelfile.h"
#include "util/alloc.h"

static const char *const angles[] = {"0", "90", "180", "270", NULL};
static const char *const layouts[] = {"zigzag", "snake", NULL};

/* Even ones are on the right. */
static const char *const corners[] = {"right",        "left",        "top-right", "top-left",
                                      "bottom-right", "bottom-left", NULL};
#define FIRST_BOTTOM_CORNER 4

/* How the usual MAX7219 blocks differ from an FC-16. */
static const char *const type_names[] = {"fc16", "generic", "icstation", "parola", NULL};
static const struct {
	unsigned quarter_turns;
	bool is_mirrored;
} types[] = {{0, false}, {3, false}, {2, false}, {0, true}};

static bool key_grid(const struct key *key, const char *text, void *member, struct error *error)
{
	struct grid *grid = member;

	return panelfile_parse_size(text, key->max, key->max, &grid->across, &grid->down, error);
}

#define MODULES(member) offsetof(struct modules, member)

const struct key modules_keys[] = {
	{"modules", key_grid, MODULES(grid), .max = MAX_BITS / 8},
	{"module_type", key_choice, MODULES(type), .choices = type_names},
	{"module_rotate", key_choice, MODULES(quarter_turns), .choices = angles},
	{"module_layout", key_choice, MODULES(is_snake), .choices = layouts},
	{"first_module", key_choice, MODULES(corner), .choices = corners},
	{0},
};

static unsigned most_modules(const struct panel *panel)
{
	const struct board *board = &panel->board;
	unsigned max_bits = MIN(board->chip->outputs * board->chip->family->max_chips, MAX_BITS);

	return MIN(max_bits / board->bits, MAX_CELLS / panel->cell_count);
}

static bool is_matrix(const struct panel *panel)
{
	return panel->field_count == 1 && panel->fields[0].type == FIELD_MATRIX;
}

static bool is_square(const struct panel *panel)
{
	return is_matrix(panel) && panel->fields[0].size == panel->fields[0].rows;
}

/* The picture turns clockwise: the LEDs of its top row now make the left column. */
static void turn_quarter(struct panel *panel)
{
	FOR_EACH(led, panel->leds, panel->led_count) {
		unsigned column = led->cell, row = led->row;

		led->cell = row;
		led->row = panel->fields[0].rows - 1 - column;
	}
}

static void orient(struct panel *panel, const struct modules *modules)
{
	unsigned turns = (types[modules->type].quarter_turns + modules->quarter_turns) % 4;

	if (types[modules->type].is_mirrored)
		FOR_EACH(led, panel->leds, panel->led_count)
			led->cell = panel->cell_count - 1 - led->cell;
	if (turns % 2)
		turn_quarter(panel);
	if (turns >= 2)
		panel_rotate(panel);
}

/* The LED's place in the whole, if it is on that module of the chain. */
static struct led place_led(const struct panel *panel, const struct modules *modules,
                            struct led led, unsigned module)
{
	const struct field *field = panel_field_of(panel, led.cell);
	unsigned across = modules->grid.across, x = module % across, y = module / across;

	/* A snake's every second row is turned round as a whole, so that the wires stay short. */
	if (modules->is_snake && y % 2) {
		x = across - 1 - x;
		led.cell = field->size - 1 - led.cell;
		led.row = field->rows - 1 - led.row;
	}
	if (modules->corner % 2 == 0)
		x = across - 1 - x;
	if (modules->corner >= FIRST_BOTTOM_CORNER)
		y = modules->grid.down - 1 - y;
	led.cell += field->offset * (across - 1) + x * field->size;
	led.row += y * field->rows;
	led.bit += module * panel->board.bits;
	return led;
}

static void repeat_leds(struct panel *panel, const struct modules *modules)
{
	struct led *leds = NULL;
	size_t total = 0;

	for (unsigned module = 0; module < modules->grid.across * modules->grid.down; module++)
		FOR_EACH(led, panel->leds, panel->led_count)
			*ARRAY_ADD(leds, total) = place_led(panel, modules, *led, module);
	free(panel->leds);
	panel->leds = leds;
	panel->led_count = total;
}

/* The names of lamps stay with the first cells. */
static void widen_field(struct field *field, unsigned count)
{
	if (field->names) {
		void *names = xcalloc((size_t)field->size * count, sizeof(*field->names));

		memcpy(names, field->names, field->size * sizeof(*field->names));
		free(field->names);
		field->names = names;
	}
	field->offset *= count;
	field->size *= count;
}

static void repeat(struct panel *panel, const struct modules *modules)
{
	struct board *board = &panel->board;
	unsigned across = modules->grid.across, count = across * modules->grid.down;

	repeat_leds(panel, modules);
	for (unsigned i = 0; i < panel->field_count; i++)
		widen_field(&panel->fields[i], across);
	panel->fields[0].rows *= modules->grid.down;
	panel->cell_count *= across;
	for (unsigned bit = board->bits; bit < board->bits * count; bit++)
		if (word_get(&board->active_low, bit % board->bits))
			word_set(&board->active_low, bit);
	board->bits *= count;
	panel_index_wiring(panel);
}

void modules_apply(const struct modules *modules, const struct section *section,
                   struct panel *panel, struct problems *problems)
{
	struct modules chain = *modules;

	chain.grid.across = modules->grid.across ? modules->grid.across : panel->usual_modules;
	chain.grid.down = MAX(modules->grid.down, 1);

	unsigned count = chain.grid.across * chain.grid.down;

	if (!panel->usual_modules) {
		for (const struct key *key = modules_keys; key->name; key++)
			if (section_find(section, key->name))
				problem(problems, section_place(section, key->name),
				        "%s applies only to a panel of chained modules, such as "
				        "max7219-fc16",
				        key->name);
	} else if (count > most_modules(panel)) {
		problem(problems, section_place(section, "modules"),
		        "modules: a chain of these can have %u, not %u", most_modules(panel),
		        count);
	} else if (chain.grid.down > 1 &&
	           (!is_matrix(panel) || chain.grid.down * panel->fields[0].rows > MAX_ROWS)) {
		problem(problems, section_place(section, "modules"),
		        "modules: only a matrix can have several rows, of %d LEDs in all",
		        MAX_ROWS);
	} else if (section_find(section, "module_type") && !is_square(panel)) {
		problem(problems, section_place(section, "module_type"),
		        "module_type applies only to square blocks, such as those of max7219-fc16");
	} else if (modules->quarter_turns % 2 && !is_square(panel)) {
		problem(problems, section_place(section, "module_rotate"),
		        "module_rotate: only a square matrix turns by 90 or 270");
	} else {
		orient(panel, &chain);
		repeat(panel, &chain);
	}
}
