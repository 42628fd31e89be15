#include "config/panelfile.h"

#include <stdio.h>
#include <string.h>

#include "config/keys.h"
#include "config/lamps.h"
#include "config/screen.h"
#include "config/wiring.h"
#include "util/alloc.h"
#include "util/suggest.h"

#define USUAL_HERTZ 100

struct panel_keys {
	const struct chip *chip;
	unsigned bits, phases, dark, refresh, lines, bias, stride, modules;
	struct key_list select, active_low;
};

struct size {
	unsigned cells, rows;
};

struct field_keys {
	unsigned type, hue;
	struct size size;
};

static bool key_chip(const struct key *key UNUSED, const char *text, void *member,
                     struct error *error)
{
	struct suggestion suggestion = {.typed = text};

	error_set(error, "\"%.80s\" is not one of", text);
	for (const struct chip *chip = chips; chip->name; chip++) {
		if (strcasecmp(text, chip->name) == 0) {
			*(const struct chip **)member = chip;
			return true;
		}
		error_append(error, "%s %s", chip == chips ? "" : ",", chip->name);
		suggestion_offer(&suggestion, chip->name);
	}
	suggestion_append(&suggestion, error);
	return false;
}

bool panelfile_parse_size(const char *text, unsigned max_across, unsigned max_down,
                          unsigned *across, unsigned *down, struct error *error)
{
	char *copy = xstrdup(text), *rows = copy, *times = strstr(copy, "\u00D7");

	if (times) {
		times[0] = 'x';
		times[1] = ' ';
	}

	bool ok = parse_unsigned(parse_trim(strsep(&rows, "xX")), 1, max_across, across, error) &&
	          (!rows || parse_unsigned(parse_trim(rows), 1, max_down, down, error));

	free(copy);
	return ok;
}

static bool key_size(const struct key *key UNUSED, const char *text, void *member,
                     struct error *error)
{
	struct size *size = member;

	return panelfile_parse_size(text, MAX_CELLS, MAX_ROWS, &size->cells, &size->rows, error);
}

static const char *const biases[] = {"1/3", "1/2", NULL};
static const char *const hues[] = {"red", "green", "amber", "blue", "white", "lcd", NULL};

#define PANEL(member) offsetof(struct panel_keys, member)

static const struct key panel_keys[] = {
	{"chip", key_chip, .offset = PANEL(chip)},
	{"bits", key_unsigned, PANEL(bits), .min = 1, .max = MAX_BITS},
	{"phases", key_unsigned, PANEL(phases), .min = 1, .max = MAX_PHASES},
	{"select", key_list, PANEL(select), .max = MAX_BITS},
	{"dark", key_unsigned, PANEL(dark), .max = MAX_PHASES},
	{"refresh", key_frequency, PANEL(refresh), .min = MIN_HERTZ, .max = MAX_HERTZ},
	{"active_low", key_list, PANEL(active_low), .max = MAX_BITS - 1},
	{"lines", key_unsigned, PANEL(lines), .min = 1, .max = 2},
	{"bias", key_choice, PANEL(bias), .choices = biases},
	{"stride", key_unsigned, PANEL(stride), .min = 1, .max = MAX_PHASES},
	{"modules", key_unsigned, PANEL(modules), .min = 1, .max = MAX_BITS / 8},
	{0},
};

static void check_limit(const struct section *section, const char *key, bool is_within,
                        const struct chip *chip, unsigned limit, struct problems *problems)
{
	if (!is_within)
		problem(problems, section_place(section, key), "%s: the %s allows %u here", key,
		        chip->name, limit);
}

static void check_board(const struct section *section, const struct panel_keys *keys,
                        struct problems *problems)
{
	const struct chip *chip = keys->chip;
	const struct chip_family *family = chip->family;
	unsigned max_bits = MIN(chip->outputs * family->max_chips, MAX_BITS / keys->lines);
	const struct {
		const char *key;
		bool applies;
	} optional[] = {
		{"bits", !family->screen},
		{"phases", !family->screen},
		{"stride", !family->screen},
		{"select", family->ops.load && family->max_phases > 1},
		{"dark", family->ops.load},
		{"active_low", family->takes_active_low},
		{"lines", family->optional_lines & BIT(LINE_DATA2)},
		{"bias", family->takes_bias},
		{"modules", family->max_chips > 1},
	};

	for (size_t i = 0; i < ARRAY_SIZE(optional); i++)
		if (!optional[i].applies && section_find(section, optional[i].key))
			problem(problems, section_place(section, optional[i].key),
			        "%s does not apply to the %s", optional[i].key, chip->name);
	if (family->screen)
		return;
	check_limit(section, "bits", keys->bits <= max_bits, chip, max_bits, problems);
	check_limit(section, "phases", keys->phases <= family->max_phases, chip, family->max_phases,
	            problems);
	if (keys->select.count && keys->select.count != keys->phases)
		problem(problems, section_place(section, "select"),
		        "select lists %zu bits for %u phases", keys->select.count, keys->phases);
	if (!keys->select.count && keys->phases > 1 && family->ops.load &&
	    !(family->optional_lines & SELECT_LINES))
		problem(problems, section_place(section, "select"),
		        "the %s needs \"select =\" with a bit for each of its %u phases",
		        chip->name, keys->phases);
	if (keys->stride && keys->stride < keys->phases)
		problem(problems, section_place(section, "stride"), "stride is less than phases");
	if (keys->modules && (keys->select.count || keys->lines > 1 || keys->bits % chip->outputs))
		problem(problems, section_place(section, "modules"),
		        "modules: a module is whole chips on one line, without select bits");
}

/* A bit that selects one phase must stay off in all the others, so no LED may use it. */
static void claim_select_bits(struct wiring *wiring, const struct section *section,
                              const struct key_list *select, struct problems *problems)
{
	struct panel *panel = wiring->panel;
	struct place place = section_place(section, "select");
	struct error error;

	panel->has_select_bits = select->count > 0;
	for (size_t i = 0; i < select->count; i++) {
		panel->select_bits[i] = select->values[i] - panel->board.chip->family->first_bit;
		for (unsigned phase = 0; phase < panel->board.phases; phase++) {
			if (!wiring_claim(wiring, phase, select->values[i], place.line, &error)) {
				problem(problems, place, "select: %s", error.text);
				return;
			}
		}
	}
}

static void read_board(struct wiring *wiring, const struct section *section,
                       struct problems *problems)
{
	struct panel_keys keys = {.phases = 1, .lines = 1};
	struct panel *panel = wiring->panel;
	struct board *board = &panel->board;
	unsigned before = problems->error_count;

	if (!keys_read(section, (struct key_group[]){{panel_keys, &keys}, {0}}, problems) ||
	    !keys_require(section, "chip", problems) || !keys.chip)
		return;
	keys.bits = keys.bits ? keys.bits : keys.chip->outputs;
	check_board(section, &keys, problems);
	if (problems->error_count != before)
		return;

	board->chip = keys.chip;
	board->phases = keys.phases;
	board->bits = keys.bits;
	board->chains = keys.lines;
	board->dark_slots = keys.dark;
	board->has_half_bias = keys.bias;
	/* That of a screen depends on its bus, which only the config knows. */
	panel->hertz = keys.refresh || keys.chip->family->screen ? keys.refresh : USUAL_HERTZ;
	panel->stride = keys.stride;
	panel->usual_modules = keys.modules;
	for (size_t i = 0; i < keys.active_low.count; i++) {
		if (keys.active_low.values[i] >= keys.bits * keys.lines) {
			problem(problems, section_place(section, "active_low"),
			        "active_low: bit %u is outside the chain",
			        keys.active_low.values[i]);
			break;
		}
		word_set(&board->active_low, keys.active_low.values[i]);
	}
	claim_select_bits(wiring, section, &keys.select, problems);
}

/* Reads all but the wiring keys into a new field of the panel. */
static struct field *add_field(struct panel *panel, const struct section *section,
                               struct problems *problems)
{
	const struct key field_keys[] = {
		{"type", key_choice, offsetof(struct field_keys, type),
	         .choices = field_type_names()},
		{"size", key_size, .offset = offsetof(struct field_keys, size)},
		{"hue", key_choice, offsetof(struct field_keys, hue), .choices = hues},
		{.name = "order"},
		{.name = "names"},
		{0},
	};
	struct field_keys keys = {0};
	const struct key_group groups[] = {{field_keys, &keys}, {wiring_keys, NULL}, {0}};
	unsigned before = problems->error_count;
	struct error error;

	FOR_EACH(entry, section->entries, section->count)
		if (!wiring_is_key(entry->key))
			keys_read_entry(section, entry, groups, problems);
	keys_require(section, "type", problems);
	keys_require(section, "size", problems);
	if (!parse_name(section->name, &error))
		problem(problems, section->place, "[field NAME]: %s", error.text);
	if (problems->error_count != before)
		return NULL;

	if (keys.type == FIELD_CHARACTERS && panel->board.chip &&
	    panel->board.chip->family->screen != SCREEN_LCD)
		problem(problems, section_place(section, "type"),
		        "type: only the hd44780 shows characters");
	else if (keys.type == FIELD_CHARACTERS && !keys.size.rows)
		problem(problems, section_place(section, "size"),
		        "size: characters have columns and lines, as in 16x2");
	else if (keys.type != FIELD_CHARACTERS &&
	         (keys.type == FIELD_MATRIX) != (keys.size.rows > 0))
		problem(problems, section_place(section, "size"),
		        "size: a matrix has columns and rows, as in 40x7, and other fields one "
		        "number");
	else if (panel->field_count == MAX_FIELDS ||
	         panel->cell_count + keys.size.cells > MAX_CELLS)
		problem(problems, section->place, "a panel may have %d fields and %d cells",
		        MAX_FIELDS, MAX_CELLS);
	if (problems->error_count != before)
		return NULL;

	struct field *field = &panel->fields[panel->field_count++];

	*field = (struct field){.type = keys.type,
	                        .size = keys.size.cells,
	                        .rows = keys.size.rows,
	                        .offset = panel->cell_count,
	                        .hue = hues[keys.hue]};
	snprintf(field->name, sizeof(field->name), "%s", section->name);
	panel->cell_count += field->size;
	return field;
}

/* Text and `on` are in the first colour, so such a field would stay dark. */
static bool has_only_green(const struct panel *panel, const struct field *field)
{
	bool has_green = false;

	for (size_t i = panel->led_count; i-- > 0 && panel->leds[i].cell >= field->offset;) {
		if (panel->leds[i].colour == COLOUR_RED)
			return false;
		has_green = true;
	}
	return has_green;
}

static void read_field(struct wiring *wiring, const struct section *section,
                       struct problems *problems)
{
	const struct entry *names = section_find(section, "names");
	const struct entry *order_entry = section_find(section, "order");
	struct field *field = add_field(wiring->panel, section, problems);
	unsigned before = problems->error_count;
	bool is_wired = false;
	struct bit_order order;
	struct error error;

	if (!field)
		return;
	if (wiring->panel->board.chip && wiring->panel->board.chip->family->screen) {
		screen_read_field(wiring->panel, field, section, problems);
		return;
	}
	/* Without a chip there has been an error, and a screen would lack nothing more. */
	if (field->type == FIELD_CHARACTERS)
		return;
	if (names && !lamps_read_names(field, names->value, &error))
		problem(problems, names->place, "names: %s", error.text);
	if (!wiring_read_order(field, order_entry ? order_entry->value : NULL, &order, &error)) {
		problem(problems, section_place(section, "order"), "order: %s", error.text);
		return;
	}
	FOR_EACH(entry, section->entries, section->count) {
		if (!wiring_is_key(entry->key))
			continue;
		is_wired = true;
		if (problems_are_full(problems))
			return;
		if (wiring->panel->board.chip && !wiring_read(wiring, field, &order, entry, &error))
			problem(problems, entry->place, "%s: %s", entry->key, error.text);
	}
	if (!is_wired)
		problem(problems, section->place,
		        "[%s] has no LEDs; wire them with a key such as \"cells 1-%u =\"",
		        section->title, field->size);
	else if (problems->error_count == before && has_only_green(wiring->panel, field))
		problem(problems, section->place,
		        "[%s] has only a second colour; leave out \"green\" and write \"hue = "
		        "green\"",
		        section->title);
}

struct panel *panelfile_parse(const char *file, const char *text, struct problems *problems)
{
	struct panel *panel = xcalloc(1, sizeof(*panel));
	struct wiring *wiring = xcalloc(1, sizeof(*wiring));
	unsigned before = problems->error_count;
	struct inifile ini = {0};

	wiring->panel = panel;
	inifile_parse(&ini, file, text, problems);
	FOR_EACH(section, ini.sections, ini.count)
		if (strcasecmp(section->title, "panel") == 0)
			read_board(wiring, section, problems);
	FOR_EACH(section, ini.sections, ini.count)
		if (strcmp(section->kind, "field") == 0)
			read_field(wiring, section, problems);
		else if (strcasecmp(section->title, "panel") != 0 &&
		         strcmp(section->kind, "about") != 0 &&
		         strcmp(section->kind, "example") != 0)
			problem(problems, section->place,
			        "unknown section [%s]; a panel file has [panel] and [field NAME]",
			        section->title);
	if (problems->error_count == before && (!panel->board.chip || !panel->field_count))
		problem(problems, (struct place){file, 1},
		        "a panel file needs a [panel] and at least one [field NAME]");
	inifile_finish(&ini);
	free(wiring);
	if (problems->error_count != before) {
		panel_destroy(panel);
		return NULL;
	}
	panel_index_wiring(panel);
	return panel;
}
