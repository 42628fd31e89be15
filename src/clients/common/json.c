#include "clients/common/json.h"

#include <string.h>

#include "clients/common/record.h"
#include "util/alloc.h"
#include "util/text.h"

/* Values that stay strings even when they look like something else, as the version 2.1 does. */
static const char *const string_keys[] = {
	"advice", "chip",    "device", "error", "gpiod", "green",   "inactive",
	"lamps",  "last",    "lit",    "masks", "name",  "names",   "panel",
	"states", "summary", "target", "test",  "text",  "version", "wired",
};

/* Where the parts of a verb's reply go. */
static const struct shape {
	const char *verb;
	const char *list;
	const char *payload;        /* its key when it comes alone */
	const char *listed_payload; /* and when it follows records */
} shapes[] = {
	{"brightness", .payload = "level"},
	{"glyph", .payload = "masks"},
	{"messages", .list = "messages"},
	{"power", .payload = "state"},
	{"preview", .listed_payload = "round"},
	{"rules", .list = "rules"},
	{"select", .payload = "number"},
	{"stored", .payload = "text", .listed_payload = "state"},
	{"value", .payload = "value"},
	{"values", .list = "values"},
};

const char *text_at(const json_t *object, const char *key)
{
	const char *text = json_string_value(json_object_get(object, key));

	return text ? text : "";
}

json_int_t integer_at(const json_t *object, const char *key)
{
	return json_integer_value(json_object_get(object, key));
}

static json_t *value_to_json(const char *key, const char *text)
{
	FOR_EACH(string_key, string_keys, ARRAY_SIZE(string_keys))
		if (strcmp(key, *string_key) == 0)
			return json_string(text);
	if (strncmp(key, "line", strlen("line")) == 0 && strcmp(key, "lines") != 0)
		return json_string(text);
	/* A `value` or a `reading` is a number or a word, and the word may be "no". */
	if (strcmp(key, "value") != 0 && strcmp(key, "reading") != 0 &&
	    (strcmp(text, "yes") == 0 || strcmp(text, "no") == 0))
		return json_boolean(*text == 'y');

	json_t *number = json_loads(text, JSON_DECODE_ANY, NULL);

	if (json_is_number(number))
		return number;
	json_decref(number);
	return json_string(text);
}

static json_t *record_to_json(const struct record *record)
{
	json_t *object = json_pack("{ss}", "name", record->name);

	FOR_EACH(pair, record->pairs, record->pair_count)
		json_object_set_new(object, pair->key, value_to_json(pair->key, pair->value));
	return object;
}

static void append_by_kind(json_t *parent, const char *kind, json_t *object)
{
	char *plural = xasprintf("%s%s", kind, strcmp(kind, "stored") == 0 ? "" : "s");

	if (!json_is_array(json_object_get(parent, plural)))
		json_object_set_new(parent, plural, json_array());
	json_array_append(json_object_get(parent, plural), object);
	free(plural);
}

static json_t *records_to_json(const struct records *records)
{
	json_t *root = json_object(), *display_object = NULL;
	const struct record *display = NULL;

	FOR_EACH(record, records->items, records->count) {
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

static struct shape shape_of(const char *request)
{
	size_t length = strcspn(request, " ");

	FOR_EACH(shape, shapes, ARRAY_SIZE(shapes))
		if (strncmp(request, shape->verb, length) == 0 && !shape->verb[length])
			return *shape;
	return (struct shape){0};
}

json_t *reply_to_json(const char *request, const struct reply *reply)
{
	struct shape shape = shape_of(request);
	struct records records;

	records_parse(&records, buffer_text(&reply->data));

	json_t *root = records_to_json(&records);
	const char *key = records.count ? shape.listed_payload : shape.payload;

	if (shape.list && !json_object_get(root, shape.list))
		json_object_set_new(root, shape.list, json_array());
	if (key && reply->payload.length)
		json_object_set_new(root, key, value_to_json(key, reply->payload.data));
	records_finish(&records);
	return root;
}

/* The number 3.0 stays "3.0" in a text that is shown. Elsewhere it is "3", as the daemon wants. */
static char *scalar_text(const json_t *value, bool is_shown)
{
	if (json_is_string(value))
		return text_clean(json_string_value(value));
	if (json_is_real(value) && !is_shown)
		return xasprintf("%.15g", json_real_value(value));
	if (json_is_number(value) || json_is_boolean(value))
		return json_dumps(value, JSON_ENCODE_ANY | JSON_SHORT_REALS);
	return NULL;
}

char *argument_from_json(const char *key, const json_t *value)
{
	char *text = scalar_text(value, strcmp(key, "text") == 0 || strcmp(key, "value") == 0);
	char *meant = NULL;

	if (!text)
		return NULL;
	if (strcmp(key, "ttl") == 0 && *text && !text[strspn(text, "0123456789.")])
		meant = xasprintf("%ss", text);
	if (strcmp(key, "blink") == 0 && (strcmp(text, "true") == 0 || strcmp(text, "false") == 0))
		meant = xstrdup(*text == 't' ? "medium" : "off");
	if (!meant)
		return text;
	free(text);
	return meant;
}
