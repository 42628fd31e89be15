#include "client/json.h"

#include <string.h>

#include "util/alloc.h"

/* Values that stay strings even when they look like something else, as the version 2.1 does. */
static const char *const string_keys[] = {
	"advice", "chip", "error", "gpiod", "green", "inactive", "summary", "target",
	"lit",    "name", "names", "panel", "text",  "version",  "wired",
};

static json_t *value_to_json(const struct pair *pair)
{
	for (size_t i = 0; i < ARRAY_SIZE(string_keys); i++) {
		if (strcmp(pair->key, string_keys[i]) == 0)
			return json_string(pair->value);
	}
	if (strcmp(pair->value, "yes") == 0 || strcmp(pair->value, "no") == 0)
		return json_boolean(*pair->value == 'y');

	json_t *number = json_loads(pair->value, JSON_DECODE_ANY, NULL);

	if (json_is_number(number))
		return number;
	json_decref(number);
	return json_string(pair->value);
}

static json_t *record_to_json(const struct record *record)
{
	json_t *object = json_pack("{ss}", "name", record->name);

	for (size_t i = 0; i < record->pair_count; i++)
		json_object_set_new(object, record->pairs[i].key, value_to_json(&record->pairs[i]));
	return object;
}

static void append_by_kind(json_t *parent, const char *kind, json_t *object)
{
	char *plural = xasprintf("%ss", kind);

	if (!json_is_array(json_object_get(parent, plural)))
		json_object_set_new(parent, plural, json_array());
	json_array_append(json_object_get(parent, plural), object);
	free(plural);
}

json_t *records_to_json(const struct records *records)
{
	json_t *root = json_object(), *display_object = NULL;
	const struct record *display = NULL;

	for (size_t i = 0; i < records->count; i++) {
		const struct record *record = &records->items[i];
		json_t *object = record_to_json(record);

		if (record_is(record, "daemon"))
			json_object_set(root, record->kind, object);
		else if (display && record_is_field_of(record, display))
			append_by_kind(display_object, record->kind, object);
		else
			append_by_kind(root, record->kind, object);
		if (record_is(record, "display")) {
			json_decref(display_object);
			display_object = json_incref(object);
			display = record;
		}
		json_decref(object);
	}
	json_decref(display_object);
	return root;
}
