#include "config/display.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "config/ambient.h"
#include "config/chain595.h"
#include "config/lamps.h"
#include "config/modules.h"
#include "config/panelfile.h"
#include "config/portkeys.h"
#include "config/screen.h"
#include "content/stored.h"
#include "render/font_file.h"
#include "util/alloc.h"
#include "util/suggest.h"
#include "util/textfile.h"

struct display_keys {
	unsigned brightness, alert_brightness, hertz, is_rotated, keeps_picture, stored;
	struct schedule schedule;
	nsec_t repair, sleep, shift;
	bool is_upper;
	struct key_list order;
	struct port_keys port;
	struct chain595 chain;
	struct modules modules;
	struct screen_keys screen;
};

static const char *const rotations[] = {"0", "180", NULL};
static const char *const exits[] = {"blank", "keep", NULL};

static bool key_schedule(const struct key *key UNUSED, const char *text, void *member,
                         struct error *error)
{
	return schedule_parse(text, member, error);
}

#define KEYS(member) offsetof(struct display_keys, member)

static const struct key display_keys[] = {
	{.name = "panel"},
	{.name = "font"},
	{.name = "font_size"},
	{.name = "names"},
	{"brightness", key_brightness, .offset = KEYS(brightness)},
	{"alert_brightness", key_percent, .offset = KEYS(alert_brightness)},
	{"schedule", key_schedule, .offset = KEYS(schedule)},
	{"stored", key_unsigned, KEYS(stored), .max = STORED_COUNT - 1},
	{"refresh", key_frequency, KEYS(hertz), .min = MIN_HERTZ, .max = MAX_HERTZ},
	{"rotate", key_choice, KEYS(is_rotated), .choices = rotations},
	{"order", key_list, KEYS(order), .max = KEY_LIST_SIZE},
	{"repair", key_duration, KEYS(repair), .min = 100 * MILLISECOND, .max = DAY},
	{"sleep", key_duration, KEYS(sleep), .min = SECOND, .max = 30 * DAY},
	{"shift", key_duration, KEYS(shift), .min = SECOND, .max = DAY},
	{"capitals", key_bool, .offset = KEYS(is_upper)},
	{"on_exit", key_choice, KEYS(keeps_picture), .choices = exits},
	{0},
};

static void report_unknown_panel(const struct entry *entry, struct problems *problems)
{
	struct suggestion suggestion = {.typed = entry->value};
	struct error error;

	error_set(&error, "unknown panel \"%.80s\"", entry->value);
	suggestion_offer(&suggestion, CHAIN595_NAME);
	for (const struct embedded_file *stock = stock_panels; stock->name; stock++)
		suggestion_offer(&suggestion, stock->name);
	if (!suggestion_append(&suggestion, &error)) {
		error_append(&error, "; name a panel file or one of ");
		for (const struct embedded_file *stock = stock_panels; stock->name; stock++)
			error_append(&error, "%s, ", stock->name);
		error_append(&error, CHAIN595_NAME);
	}
	problem(problems, entry->place, "%s", error.text);
}

static void load_panel_file(struct display_config *config, const struct entry *entry,
                            struct problems *problems)
{
	char *path = entry_path(entry);
	struct error error;

	if (!strpbrk(entry->value, "/.") && access(path, F_OK) < 0)
		report_unknown_panel(entry, problems);
	else if (!(config->panel_text = textfile_read(path, TEXTFILE_LIMIT, &error)))
		problem(problems, entry->place, "panel: %s", error.text);
	else if (!problems_concern(problems, path)) /* from another display that names it */
		config->panel = panelfile_parse(path, config->panel_text, problems);
	free(path);
}

static void load_panel(struct display_config *config, const struct section *section,
                       const struct display_keys *keys, struct problems *problems)
{
	const struct entry *entry = section_find(section, "panel");
	const char *stock = embedded_find(stock_panels, entry->value);

	snprintf(config->panel_name, sizeof(config->panel_name), "%s", basename(entry->value));
	if (strcasecmp(entry->value, CHAIN595_NAME) == 0) {
		char *text =
			chain595_describe(&keys->chain, section, CLAMP(keys->port.data.count, 1, 2),
		                          keys->port.select.count, problems);

		config->panel = text ? panelfile_parse(CHAIN595_NAME, text, problems) : NULL;
		free(text);
		return;
	}
	if (stock)
		config->panel = panelfile_parse(entry->value, stock, problems);
	else
		load_panel_file(config, entry, problems);
	for (const struct key *key = chain595_keys; config->panel && key->name; key++)
		if (section_find(section, key->name))
			problem(problems, section_place(section, key->name),
			        "%s applies only to panel = " CHAIN595_NAME, key->name);
}

/* Whether it counts from 0 or 1 shows in whether it has a 0. */
static bool normalise_order(struct key_list *order, unsigned size, struct error *error)
{
	bool seen[KEY_LIST_SIZE + 1] = {false};

	for (size_t i = 0; i < order->count; i++)
		seen[order->values[i]] = true;

	unsigned first = !seen[0];

	for (unsigned i = 0; i < size; i++)
		if (order->count != size || !seen[first + i])
			return fail(error, "list each of the %u cells of the first field once",
			            size);
	for (size_t i = 0; i < order->count; i++)
		order->values[i] -= first;
	return true;
}

static void mount_panel(struct panel *panel, const struct section *section,
                        struct display_keys *keys, struct problems *problems)
{
	struct error error;

	if (keys->order.count && panel->fields[0].is_screen)
		problem(problems, section_place(section, "order"),
		        "order applies only to a panel of LEDs");
	else if (keys->order.count && normalise_order(&keys->order, panel->fields[0].size, &error))
		panel_reorder(panel, keys->order.values);
	else if (keys->order.count)
		problem(problems, section_place(section, "order"), "order: %s", error.text);
	if (keys->is_rotated && panel->fields[0].type == FIELD_CHARACTERS)
		problem(problems, section_place(section, "rotate"),
		        "rotate: a character LCD cannot turn its letters");
	else if (keys->is_rotated)
		panel_rotate(panel);
}

static void add_default_zones(struct display_config *config, const struct display_keys *keys)
{
	const struct panel *panel = config->panel;

	FOR_EACH(field, panel->fields, panel->field_count) {
		struct surface *surface = ARRAY_ADD(config->surfaces, config->zone_count);

		surface_init(surface, field->name, field, NULL);
		surface->is_upper = keys->is_upper;
		surface->shift = field->burns_in ? keys->shift : 0;
	}
}

void display_config_load_font(struct display_config *config, const struct section *section,
                              struct surface *surfaces, unsigned count, struct problems *problems)
{
	const struct entry *entry = section_find(section, "font");
	const struct entry *size = section_find(section, "font_size");
	struct font_choice choice = {0};
	struct font *font = NULL;
	bool has_matrix = false;
	struct error error;

	if (!entry || !*entry->value) {
		if (size)
			problem(problems, size->place,
			        "font_size: this section names no font file");
		return;
	}
	if (size &&
	    !parse_unsigned(size->value, FONT_MIN_SIZE, FONT_MAX_SIZE, &choice.size, &error)) {
		problem(problems, size->place, "font_size: %s", error.text);
		return;
	}

	char *path = entry_path(entry);

	FOR_EACH(surface, surfaces, count) {
		has_matrix |= surface->kind->has_rows;
		choice.is_screen |= surface->field->is_screen;
	}
	if (!has_matrix)
		problem(problems, entry->place, "font: this panel has no matrix");
	else if (!(font = font_file_load(path, choice, &error)))
		problem(problems, entry->place, "font: %s", error.text);
	*ARRAY_ADD(config->fonts, config->font_count) = font;
	FOR_EACH(surface, surfaces, count)
		surface->font_file = font;
	free(path);
}

static void fill_output(struct display_config *config, const struct section *section,
                        const struct display_keys *keys, struct problems *problems)
{
	struct output_spec *output = &config->output;
	const struct board *board = &config->panel->board;

	output->board = *board;
	output->port = keys->port.spec;
	output->hertz = keys->hertz ? keys->hertz : config->panel->hertz;
	output->repair = keys->repair;
	output->keeps_picture = keys->keeps_picture;
	if (keys->keeps_picture && board_is_passive(board) && board->phases + board->dark_slots > 1)
		problem(problems, section_place(section, "on_exit"),
		        "on_exit: a multiplexed display cannot keep its picture, since one row "
		        "would stay lit at several times its usual current");
}

static char *describe_wiring(const struct section *section, bool has_panel_file)
{
	struct buffer text = {0};

	FOR_EACH(entry, section->entries, section->count) {
		if (strcmp(entry->key, "font") == 0 || strcmp(entry->key, "font_size") == 0 ||
		    (has_panel_file && strcmp(entry->key, "panel") == 0))
			continue;
		buffer_printf(&text, "%s = ", entry->key);
		buffer_add_quoted(&text, entry->value);
		buffer_add_text(&text, "\n");
	}
	return buffer_take(&text);
}

static void read_display(struct display_config *config, const struct section *section,
                         struct display_keys *keys, bool make_virtual, struct claims *claims,
                         struct problems *problems)
{
	const struct entry *panel = section_find(section, "panel");
	struct claims own_claims = {0};

	config->ambient = AMBIENT_DEFAULTS;
	keys_read(section,
	          (struct key_group[]){{display_keys, keys},
	                               {ambient_keys, &config->ambient},
	                               {port_key_table, &keys->port},
	                               {chain595_keys, &keys->chain},
	                               {modules_keys, &keys->modules},
	                               {screen_key_table, &keys->screen},
	                               {0}},
	          problems);
	if (keys_require(section, "panel", problems) && *panel->value)
		load_panel(config, section, keys, problems);
	if (!config->panel)
		return;
	modules_apply(&keys->modules, section, config->panel, problems);
	lamps_apply(section, keys->port.pins.count, config->panel, problems);

	/* A display that the config makes virtual holds no pins against the others. */
	if (keys->port.spec.is_virtual)
		claims = &own_claims;
	keys->port.spec.is_virtual |= make_virtual;
	port_keys_resolve(&keys->port, section, config->panel, claims, problems);
	claims_finish(&own_claims, problems);
	screen_keys_apply(&keys->screen, section, port_bus(&keys->port.spec), config->panel,
	                  problems);
	mount_panel(config->panel, section, keys, problems);
	add_default_zones(config, keys);
	display_config_load_font(config, section, config->surfaces, config->zone_count, problems);
	fill_output(config, section, keys, problems);
	if (config->panel->fields[0].burns_in && !section_find(section, "brightness"))
		keys->brightness = OLED_BRIGHTNESS;
	config->brightness = keys->brightness;
	config->alert_brightness = keys->alert_brightness;
	config->sleep = keys->sleep;
	config->schedule = keys->schedule;
	config->stored = keys->stored;
	config->wiring_text = describe_wiring(section, config->panel_text);
}

struct display_config *display_config_read(const struct section *section, bool make_virtual,
                                           struct claims *claims, struct problems *problems)
{
	struct display_config *config = xcalloc(1, sizeof(*config));
	unsigned before = problems->error_count;
	struct error error;

	if (!parse_name(section->name, &error))
		problem(problems, section->place, "[display NAME]: %s", error.text);
	snprintf(config->name, sizeof(config->name), "%s", section->name);

	/* These are over 20 KiB, which the heap uses again, and the stack would keep for good. */
	struct display_keys *keys = xcalloc(1, sizeof(*keys));

	*keys = (struct display_keys){
		.brightness = 100, .stored = STORED_COUNT, .repair = 5 * SECOND, .shift = MINUTE};
	read_display(config, section, keys, make_virtual, claims, problems);
	free(keys);
	if (problems->error_count == before && config->panel)
		return config;
	display_config_destroy(config);
	return NULL;
}

void display_config_destroy(struct display_config *config)
{
	if (!config)
		return;
	FOR_EACH(surface, config->surfaces, config->zone_count)
		surface_finish(surface);
	free(config->surfaces);
	panel_destroy(config->panel);
	FOR_EACH(font, config->fonts, config->font_count)
		font_destroy(*font);
	free(config->fonts);
	free(config->wiring_text);
	free(config->panel_text);
	free(config);
}

const struct surface *display_config_find_like(const struct display_config *config,
                                               const struct surface *surface)
{
	FOR_EACH(own, config->surfaces, config->zone_count)
		if (surface_is_like(own, surface))
			return own;
	return NULL;
}
