#include "config/source.h"

#include <net/if.h>
#include <stdio.h>
#include <string.h>

#include "config/devices.h"
#include "sources/adc.h"
#include "sources/type.h"
#include "sources/value.h"
#include "util/alloc.h"
#include "util/suggest.h"

static bool key_degrees(const struct key *key UNUSED, const char *text, void *member,
                        struct error *error)
{
	unsigned index;

	if (!parse_choice(text, (const char *const[]){"celsius", "fahrenheit", NULL}, &index,
	                  error))
		return false;
	*(bool *)member = index;
	return true;
}

static bool key_span(const struct key *key, const char *text, void *member, struct error *error)
{
	return parse_duration(text, key->min, key->max, member, error);
}

/* `2`, or `0-1` for the first channel's voltage above that of the second. */
static bool key_channel(const struct key *key UNUSED, const char *text, void *member,
                        struct error *error)
{
	struct adc_config *adc = member;
	struct range range;

	if (!parse_range(text, 0, 7, &range, error))
		return false;
	adc->channel = range.first;
	adc->is_differential = text[strspn(text, "0123456789")];
	if (adc->is_differential && (range.count != 2 || range_at(&range, 1) != (range.first ^ 1)))
		return fail(error,
		            "\"%.80s\" is not one of the chip's pairs, such as 0-1, 1-0 or 2-3",
		            text);
	return true;
}

static const char *const chips[] = {[ADC_MCP3302] = "mcp3302", [ADC_MCP3008] = "mcp3008", NULL};

#define CONFIG(member) offsetof(struct source_config, member)

static const struct key common_keys[] = {
	{.name = "type"},
	{"interval", key_span, CONFIG(interval), .min = 10 * MILLISECOND, .max = DAY},
	{"timeout", key_span, CONFIG(timeout), .min = 100 * MILLISECOND, .max = HOUR},
	{"always", key_bool, .offset = CONFIG(is_always_read)},
	{0},
};

static const struct key number_keys[] = {
	{"scale", key_real, .offset = CONFIG(scale)},
	{"offset", key_real, .offset = CONFIG(offset)},
	{"lowest", key_real, .offset = CONFIG(lowest)},
	{"highest", key_real, .offset = CONFIG(highest)},
	{"filter", key_bool, .offset = CONFIG(is_filtered)},
	{"deadband", key_real, .offset = CONFIG(deadband)},
	{"decimals", key_unsigned, CONFIG(decimals), .max = VALUE_MAX_DECIMALS},
	{0},
};

static const struct key degree_keys[] = {
	{"degrees", key_degrees, .offset = CONFIG(is_fahrenheit)},
	{0},
};

static const struct key path_keys[] = {
	{.name = "path"},
	{0},
};

static const struct key pick_keys[] = {
	{.name = "number"},
	{"after", key_string, CONFIG(label), .max = LABEL_SIZE},
	{"json", key_string, CONFIG(label), .max = LABEL_SIZE},
	{0},
};

static const struct key interface_keys[] = {
	{"interface", key_string, CONFIG(path), .max = IFNAMSIZ},
	{0},
};

static const struct key adc_keys[] = {
	{"spi", key_spi, CONFIG(path), .max = SOURCE_PATH_SIZE},
	{"spi_speed", key_frequency, CONFIG(adc.hertz), .min = 10000, .max = 2000000},
	{"chip", key_choice, CONFIG(adc.chip), .choices = chips},
	{"channel", key_channel, .offset = CONFIG(adc)},
	{"vref", key_real, .offset = CONFIG(adc.vref)},
	{0},
};

static const struct {
	unsigned takes;
	const struct key *keys;
} optional_keys[] = {
	{TAKES_NUMBERS, number_keys},          {TAKES_DEGREES, degree_keys},
	{TAKES_FILE | TAKES_MOUNT, path_keys}, {TAKES_FILE, pick_keys},
	{TAKES_INTERFACE, interface_keys},     {TAKES_ADC, adc_keys},
};

static const struct source_type *find_type(const struct entry *entry, struct problems *problems)
{
	struct suggestion suggestion = {.typed = entry->value};
	struct error error;

	for (const struct source_type *const *type = source_types; *type; type++) {
		if (strcasecmp((*type)->name, entry->value) == 0)
			return *type;
		suggestion_offer(&suggestion, (*type)->name);
	}
	error_set(&error, "unknown type \"%.80s\"", entry->value);
	if (!suggestion_append(&suggestion, &error))
		for (const struct source_type *const *type = source_types; *type; type++)
			error_append(&error, "%s%s", type == source_types ? "; use one of " : ", ",
			             (*type)->name);
	problem(problems, entry->place, "%s", error.text);
	return NULL;
}

static bool is_for_other_types(const struct source_type *type, const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(optional_keys); i++)
		for (const struct key *key = optional_keys[i].keys; key->name; key++)
			if (strcmp(key->name, name) == 0)
				return !(type->takes & optional_keys[i].takes);
	return false;
}

static void read_keys(struct source_config *config, const struct section *section,
                      struct problems *problems)
{
	struct key_group groups[ARRAY_SIZE(optional_keys) + 2] = {{common_keys, config}};
	size_t count = 1;

	for (size_t i = 0; i < ARRAY_SIZE(optional_keys); i++)
		if (config->type->takes & optional_keys[i].takes)
			groups[count++] = (struct key_group){optional_keys[i].keys, config};
	FOR_EACH(entry, section->entries, section->count) {
		if (is_for_other_types(config->type, entry->key))
			problem(problems, entry->place, "%s does not apply to type = %s",
			        entry->key, config->type->name);
		else
			keys_read_entry(section, entry, groups, problems);
	}
}

static void read_path(struct source_config *config, const struct entry *entry,
                      struct problems *problems)
{
	char *path = entry_path(entry);

	if (snprintf(config->path, sizeof(config->path), "%s", path) >= SOURCE_PATH_SIZE)
		problem(problems, entry->place, "path: it may have %d bytes", SOURCE_PATH_SIZE - 1);
	free(path);
}

static void read_pick(struct source_config *config, const struct section *section,
                      struct problems *problems)
{
	const struct entry *after = section_find(section, "after"),
			   *json = section_find(section, "json");
	const struct entry *number = section_find(section, "number");
	bool is_number = after;
	struct error error;

	if (number && !after && !parse_bool(number->value, &is_number, &error))
		problem(problems, number->place, "number: %s", error.text);
	if (is_number && json)
		problem(problems, json->place,
		        "json: it goes with neither \"number\" nor \"after\"");
	config->pick = json ? PICK_JSON : is_number ? PICK_NUMBER : PICK_LINE;
}

static void check_numbers(const struct source_config *config, const struct section *section,
                          struct problems *problems)
{
	if (config->scale == 0)
		problem(problems, section_place(section, "scale"), "scale: it cannot be 0");
	if (config->deadband < 0)
		problem(problems, section_place(section, "deadband"),
		        "deadband: it cannot be negative");
	if (config->lowest > config->highest)
		problem(problems,
		        section_place(section,
		                      section_find(section, "lowest") ? "lowest" : "highest"),
		        "lowest, %g, is above highest, %g", config->lowest, config->highest);
}

static void check_adc(const struct adc_config *adc, const struct section *section,
                      struct claims *claims, struct problems *problems)
{
	if (keys_require(section, "spi", problems))
		claim_adc(claims, section_find(section, "spi"), problems);
	if (keys_require(section, "channel", problems) &&
	    adc->channel >= adc_count_channels(adc->chip))
		problem(problems, section_place(section, "channel"),
		        "channel: the %s has channels 0 to %u", chips[adc->chip],
		        adc_count_channels(adc->chip) - 1);
	if (keys_require(section, "vref", problems) && (adc->vref < 0.25 || adc->vref > 5.5))
		problem(problems, section_place(section, "vref"),
		        "vref: give the reference in volts, from 0.25 to 5.5");
}

bool source_config_read(struct source_config *config, const struct section *section,
                        struct claims *claims, struct problems *problems)
{
	const struct entry *path = section_find(section, "path");
	const struct source_type *type = NULL;
	unsigned before = problems->error_count;
	struct error error;

	if (!parse_name(section->name, &error))
		problem(problems, section->place, "[source NAME]: %s", error.text);
	else if (strcasecmp(section->name, "unit") == 0)
		problem(problems, section->place, "the name \"unit\" is kept for systemd's units");
	if (keys_require(section, "type", problems))
		type = find_type(section_find(section, "type"), problems);
	if (!type)
		return false;

	source_config_init(config, section->name, type);
	read_keys(config, section, problems);
	check_numbers(config, section, problems);
	if (type->takes & TAKES_FILE) {
		keys_require(section, "path", problems);
		read_pick(config, section, problems);
	}
	if (path && type->takes & (TAKES_FILE | TAKES_MOUNT))
		read_path(config, path, problems);
	if (type->takes & TAKES_ADC)
		check_adc(&config->adc, section, claims, problems);
	if (config->is_filtered && !section_find(section, "interval"))
		config->interval = SECOND;
	return problems->error_count == before;
}
