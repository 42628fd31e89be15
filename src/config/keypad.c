#include "config/keypad.h"

#include <stdio.h>
#include <string.h>

#include "config/devices.h"
#include "config/messages.h"
#include "config/pins.h"
#include "util/alloc.h"

/* Names of devices have blanks, so only commas separate them. */
static bool key_inputs(const struct key *key UNUSED, const char *text, void *member,
                       struct error *error)
{
	char *copy = xstrdup(text), *cursor = copy;
	struct input_list *inputs = member;
	bool ok = true;

	for (char *item; ok && (item = strsep(&cursor, ","));) {
		char *device = inifile_unquote(parse_trim(item));

		if (inputs->count == MAX_INPUTS)
			ok = fail(error, "there may be %d devices", MAX_INPUTS);
		else if (!*device || strlen(device) >= INPUT_NAME_SIZE)
			ok = fail(error, "each device needs a path or a name, of up to %d bytes",
			          INPUT_NAME_SIZE - 1);
		for (unsigned i = 0; ok && i < inputs->count; i++)
			ok = strcmp(device, inputs->devices[i]) != 0 ||
			     fail(error, "\"%s\" stands twice", device);
		if (ok)
			snprintf(inputs->devices[inputs->count++], INPUT_NAME_SIZE, "%s", device);
		free(device);
	}
	free(copy);
	return ok;
}

static bool key_thermometers(const struct key *key UNUSED, const char *text, void *member,
                             struct error *error)
{
	char *copy = xstrdup(strcasecmp(text, "none") == 0 ? "" : text), *cursor = copy;
	struct thermometer_list *list = member;
	bool ok = true;

	list->count = 0;
	for (const char *name; ok && (name = parse_item(&cursor));) {
		ok = list->count < MAX_THERMOMETERS
		             ? parse_name(name, error)
		             : fail(error, "there may be %d", MAX_THERMOMETERS);
		if (ok)
			snprintf(list->names[list->count++], NAME_SIZE, "%s", name);
	}
	free(copy);
	return ok;
}

#define KEYS(member) offsetof(struct keypad_config, member)

static const struct key keypad_keys[] = {
	{.name = "target"},
	{"gpiochip", key_gpiochip, KEYS(buttons.gpiochip), .max = DEVICE_NAME_SIZE},
	{"debounce", key_duration, KEYS(buttons.debounce), .min = MILLISECOND,
         .max = 200 * MILLISECOND},
	{"input", key_inputs, .offset = KEYS(inputs)},
	{"thermometers", key_thermometers, .offset = KEYS(thermometers)},
	{0},
};

/* Each is named after its key, and fills in that key's list of pins. */
#define PINS(key) ((key) * sizeof(struct key_pins))

static const struct key button_keys[] = {
	{"up", key_pins, PINS(PAD_UP), .max = 1},
	{"down", key_pins, PINS(PAD_DOWN), .max = 1},
	{"set", key_pins, PINS(PAD_SET), .max = 1},
	{"left", key_pins, PINS(PAD_LEFT), .max = 1},
	{"right", key_pins, PINS(PAD_RIGHT), .max = 1},
	{"power", key_pins, PINS(PAD_POWER), .max = 1},
	{0},
};

static bool is_binding(const char *key)
{
	return strncmp(key, "code ", 5) == 0 || strncmp(key, "key_", 4) == 0 ||
	       strncmp(key, "btn_", 4) == 0;
}

static bool add_binding(struct keymap *keymap, const struct entry *entry, struct error *error)
{
	struct binding binding = {.key = PAD_KEY_COUNT};

	if (keymap->count == MAX_BINDINGS)
		return fail(error, "there may be %d codes and keys", MAX_BINDINGS);
	if (!stroke_parse(entry->key, &binding.stroke, error) ||
	    (strcasecmp(entry->value, "none") != 0 &&
	     !pad_key_parse(entry->value, &binding.key, error)))
		return false;
	FOR_EACH(other, keymap->bindings, keymap->count)
		if (stroke_equal(other->stroke, binding.stroke))
			return fail(error, "it stands twice, in another spelling");
	keymap->bindings[keymap->count++] = binding;
	return true;
}

static void read_entries(struct keypad_config *keypad, const struct section *section,
                         struct claims *claims, struct problems *problems)
{
	struct key_pins *pins = xcalloc(PAD_KEY_COUNT, sizeof(*pins));
	const struct key_group groups[] = {{keypad_keys, keypad}, {button_keys, pins}, {0}};
	struct buttons_config *buttons = &keypad->buttons;
	struct error error;

	FOR_EACH(entry, section->entries, section->count) {
		if (!is_binding(entry->key))
			keys_read_entry(section, entry, groups, problems);
		else if (!add_binding(&keypad->keymap, entry, &error))
			problem(problems, entry->place, "%.40s: %s", entry->key, error.text);
	}
	for (enum pad_key key = 0; key < PAD_KEY_COUNT; key++) {
		if (!pins[key].count)
			continue;
		buttons->wired |= BIT(key);
		buttons->pins[key] = pins[key].pins[0].line;
		memcpy(buttons->pin_chips[key], pins[key].pins[0].chip, GPIO_NAME_SIZE);
		claim_pin(claims, buttons_chip_of(buttons, key), buttons->pins[key],
		          section_find(section, pad_key_name(key)), problems);
	}
	free(pins);
}

/* Looks for a zone that takes text, among those of a target. */
static bool choose_menu_zone(struct config *config, struct target_index target)
{
	struct keypad_config *keypad = &config->keypad;
	const struct surface *surfaces = config->displays[target.display]->surfaces;

	keypad->display = target.display;
	for (keypad->zone = target.zone; keypad->zone < target.zone + target.zone_count;
	     keypad->zone++)
		if (surfaces[keypad->zone].kind->glyph_width)
			return keypad->has_menus = true;
	return false;
}

static void read_target(struct config *config, const struct section *section,
                        struct problems *problems)
{
	const struct entry *entry = section ? section_find(section, "target") : NULL;
	struct target_index target;

	for (unsigned i = 0; !entry && !config->keypad.has_menus && i < config->display_count; i++)
		choose_menu_zone(config,
		                 (struct target_index){i, 0, config->displays[i]->zone_count});
	if (entry && *entry->value && strcasecmp(entry->value, "none") != 0 &&
	    section_target(config, section, &target, problems) && !choose_menu_zone(config, target))
		problem(problems, entry->place, "target: %s is lamps, which cannot show the menus",
		        entry->value);
}

/* Their extremes must cover the whole day, whatever is showing. */
static void keep_thermometers_going(struct config *config)
{
	const struct thermometer_list *list = &config->keypad.thermometers;

	for (size_t i = 0; i < config->source_count; i++)
		for (unsigned j = 0; j < list->count; j++)
			config->sources[i].is_always_read |=
				strcasecmp(config->sources[i].name, list->names[j]) == 0;
}

void config_read_keypad(struct config *config, const struct section *section, struct claims *claims,
                        struct problems *problems)
{
	config->keypad.buttons.debounce = 20 * MILLISECOND;
	config->keypad.thermometers = (struct thermometer_list){{"outside", "inside"}, 2};
	if (section) {
		if (*section->name)
			problem(problems, section->place, "[keys] takes no name");
		read_entries(&config->keypad, section, claims, problems);
		keep_thermometers_going(config);
	}
	read_target(config, section, problems);
}
