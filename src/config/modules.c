#include "config/modules.h"

#include <string.h>

#include "util/alloc.h"

static const char *const angles[] = {"0", "90", "180", "270", NULL};
static const char *const ends[] = {"right", "left", NULL};

#define MODULES(member) offsetof(struct modules, member)

const struct key modules_keys[] = {
	{"modules", key_unsigned, MODULES(count), .min = 1, .max = MAX_BITS / 8},
	{"module_rotate", key_choice, MODULES(quarter_turns), .choices = angles},
	{"first_module", key_choice, MODULES(starts_left), .choices = ends},
	{0},
};

static unsigned most_modules(const struct panel *panel)
{
	const struct board *board = &panel->board;
	unsigned max_bits = MIN(board->chip->outputs * board->chip->family->max_chips, MAX_BITS);

	return MIN(max_bits / board->bits, MAX_CELLS / panel->cell_count);
}

static bool is_square(const struct panel *panel)
{
	return panel->field_count == 1 && panel->fields[0].size == panel->fields[0].rows;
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

static void repeat_leds(struct panel *panel, unsigned count, bool starts_left)
{
	struct led *leds = NULL;
	size_t total = 0;

	for (unsigned module = 0; module < count; module++) {
		unsigned position = starts_left ? module : count - 1 - module;

		for (size_t i = 0; i < panel->led_count; i++) {
			struct led led = panel->leds[i];
			const struct field *field = panel_field_of(panel, led.cell);

			led.cell += field->offset * (count - 1) + position * field->size;
			led.bit += module * panel->board.bits;
			*ARRAY_ADD(leds, total) = led;
		}
	}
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

static void repeat(struct panel *panel, unsigned count, bool starts_left)
{
	struct board *board = &panel->board;

	repeat_leds(panel, count, starts_left);
	for (unsigned i = 0; i < panel->field_count; i++)
		widen_field(&panel->fields[i], count);
	panel->cell_count *= count;
	for (unsigned bit = board->bits; bit < board->bits * count; bit++)
		if (word_get(&board->active_low, bit % board->bits))
			word_set(&board->active_low, bit);
	board->bits *= count;
	panel_index_wiring(panel);
}

void modules_apply(const struct modules *modules, const struct section *section,
                   struct panel *panel, struct problems *problems)
{
	unsigned count = modules->count ? modules->count : panel->usual_modules;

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
	} else if (modules->quarter_turns % 2 && !is_square(panel)) {
		problem(problems, section_place(section, "module_rotate"),
		        "module_rotate: only a square matrix turns by 90 or 270");
	} else {
		if (modules->quarter_turns % 2)
			turn_quarter(panel);
		if (modules->quarter_turns >= 2)
			panel_rotate(panel);
		repeat(panel, count, modules->starts_left);
	}
}
