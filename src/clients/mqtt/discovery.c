#include "clients/mqtt/discovery.h"

#include <string.h>

#include "clients/mqtt/view.h"
#include "util/alloc.h"

/* Home Assistant rejects a longer state. */
#define MAX_STATE_LENGTH 255

static const char *const keys[] = {"up", "down", "set", "left", "right", "power", "0", "1",
                                   "2",  "3",    "4",   "5",    "6",     "7",     "8", "9"};

static char *config_topic(const struct options *options, const char *component, const char *object)
{
	return xasprintf("%s/%s/leddisp_%s/%s/config", options->discovery_prefix, component,
	                 options->node, object);
}

char *discovery_filter(const struct options *options)
{
	return config_topic(options, "+", "+");
}

static json_t *topic(const struct options *options, const char *target, const char *last)
{
	return json_sprintf(ROOT_TOPIC "/%s/%s%s%s", options->node, target, *target ? "/" : "",
	                    last);
}

static void add(json_t *topics, const struct options *options, const char *component,
                const char *object, json_t *config)
{
	char *name = config_topic(options, component, object);

	json_object_update_new(config,
	                       json_pack("{s{s[s+] ss ss ss} s{ss ss}}", "device", "identifiers",
	                                 "leddisp_", options->node, "name", options->node, "model",
	                                 "leddisp", "sw_version", LEDDISP_VERSION, "origin", "name",
	                                 "leddisp-mqtt", "sw_version", LEDDISP_VERSION));
	json_object_set_new(topics, name, config);
	free(name);
}

static void add_entity(json_t *topics, const struct options *options, const char *component,
                       const char *object, json_t *name, json_t *config)
{
	json_object_update_new(
		config,
		json_pack("{so so so}", "name", name, "unique_id",
	                  json_sprintf("leddisp/%s/%s/%s", options->node, object, component),
	                  "availability_topic", topic(options, "", AVAILABILITY_TOPIC)));
	add(topics, options, component, object, config);
}

/* Off is brightness 0. To switch on, Home Assistant sends the last other brightness it saw. */
static json_t *light(const struct options *options, const char *display)
{
	json_t *config =
		json_pack("{ss ss ss si ss ss}", "payload_on", "100", "payload_off", "0",
	                  "on_command_type", "brightness", "brightness_scale", 100,
	                  "state_value_template", "{{ '100' if value_json.brightness else '0' }}",
	                  "brightness_value_template", "{{ value_json.brightness }}");

	json_object_set_new(config, "command_topic", topic(options, display, "brightness"));
	json_object_set_new(config, "state_topic", topic(options, display, STATE_TOPIC));
	json_object_set(config, "brightness_command_topic",
	                json_object_get(config, "command_topic"));
	json_object_set(config, "brightness_state_topic", json_object_get(config, "state_topic"));
	return config;
}

static json_t *problem(const struct options *options, const char *display)
{
	return json_pack("{so ss ss ss}", "state_topic", topic(options, display, STATE_TOPIC),
	                 "value_template",
	                 "{{ 'OFF' if value_json.state in ['ok', 'starting'] else 'ON' }}",
	                 "device_class", "problem", "entity_category", "diagnostic");
}

static json_t *text(const struct options *options, const char *display, const json_t *field)
{
	return json_pack("{so so so}", "command_topic",
	                 topic(options, text_at(field, "name"), "text"), "state_topic",
	                 topic(options, display, STATE_TOPIC), "value_template",
	                 json_sprintf("{{ value_json.fields['%s'].text[:%d] }}",
	                              field_short_name(field), MAX_STATE_LENGTH));
}

static void add_display(json_t *topics, const struct options *options, const json_t *display)
{
	const char *name = text_at(display, "name");
	bool has_notify = false;
	const json_t *field;
	size_t i;

	add_entity(topics, options, "light", name, json_string(name), light(options, name));
	add_entity(topics, options, "binary_sensor", name, json_sprintf("%s fault", name),
	           problem(options, name));
	json_array_foreach(json_object_get(display, "fields"), i, field) {
		if (strcmp(text_at(field, "type"), "lamps") == 0)
			continue;

		/* An object's ID may hold only what a name may, so two names could run together. */
		char *object = xasprintf("%s_%zu", name, i + 1);

		add_entity(topics, options, "text", object,
		           json_sprintf("%s %s", name, field_short_name(field)),
		           text(options, name, field));
		free(object);
		if (!has_notify)
			add_entity(topics, options, "notify", name, json_string(name),
			           json_pack("{so}", "command_topic",
			                     topic(options, text_at(field, "name"), "notify")));
		has_notify = true;
	}
}

static json_t *trigger(const struct options *options, const char *key)
{
	return json_pack("{ss ss ss so ss ss}", "automation_type", "trigger", "type",
	                 "button_short_press", "subtype", key, "topic",
	                 topic(options, "", KEY_TOPIC), "payload", key, "value_template",
	                 "{{ '' if value_json.repeat else value_json.name }}");
}

void discovery_add(json_t *topics, const struct options *options, const json_t *view)
{
	const json_t *display;
	size_t i;

	json_array_foreach(json_object_get(view, "displays"), i, display) {
		add_display(topics, options, display);
	}
	for (i = 0; i < ARRAY_SIZE(keys); i++)
		add(topics, options, "device_automation", keys[i], trigger(options, keys[i]));
}
