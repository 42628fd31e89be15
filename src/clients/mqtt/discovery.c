#include "clients/mqtt/discovery.h"

#include <string.h>

#include "clients/common/json.h"
#include "clients/mqtt/topics.h"
#include "clients/mqtt/view.h"
#include "util/alloc.h"

/* Home Assistant rejects a longer state. */
#define MAX_STATE_LENGTH 255

/* A longer row is a bar graph, whose lamps nobody wants as entities. */
#define MAX_LAMPS 64

static const char *const keys[] = {"up", "down", "set", "left", "right", "power", "0", "1",
                                   "2",  "3",    "4",   "5",    "6",     "7",     "8", "9"};

static json_t *topic(const struct options *options, const char *target, const char *last)
{
	return json_sprintf(ROOT_TOPIC "/%s/%s%s%s", options->node, target, *target ? "/" : "",
	                    last);
}

static void add(json_t *topics, const struct options *options, const char *component,
                const char *object, json_t *config)
{
	char *name = discovery_topic(options, component, object);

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
		json_pack("{si so so so}", "qos", 1, "name", name, "unique_id",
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

/* Takes over the command topic and the template. */
static json_t *control(const struct options *options, const char *display, json_t *command_topic,
                       json_t *template)
{
	return json_pack("{so so so}", "command_topic", command_topic, "state_topic",
	                 topic(options, display, STATE_TOPIC), "value_template", template);
}

static json_t *text(const struct options *options, const char *display, const json_t *field)
{
	return control(options, display, topic(options, text_at(field, "name"), "text"),
	               json_sprintf("{{ value_json.fields['%s'].text[:%d] }}",
	                            field_short_name(field), MAX_STATE_LENGTH));
}

static json_t *as_switch(json_t *config, const char *on, const char *off)
{
	json_object_update_new(config, json_pack("{ss ss}", "payload_on", on, "payload_off", off));
	return config;
}

static void add_switches(json_t *topics, const struct options *options, const char *display)
{
	char *automatic = xasprintf("%s_auto", display), *power = xasprintf("%s_power", display);

	add_entity(topics, options, "switch", automatic,
	           json_sprintf("%s automatic brightness", display),
	           as_switch(control(options, display, topic(options, display, "brightness"),
	                             json_string("{{ 'auto' if value_json.auto else 'manual' }}")),
	                     "auto", "manual"));
	add_entity(topics, options, "switch", power, json_sprintf("%s power", display),
	           as_switch(control(options, display, topic(options, display, "power"),
	                             json_string("{{ value_json.power }}")),
	                     "on", "off"));
	free(automatic);
	free(power);
}

/* A switch, or with two colours a choice. `label` is the lamp's name, or empty. */
static void add_lamp(json_t *topics, const struct options *options, const char *display,
                     const json_t *field, const char *field_object, unsigned index,
                     const char *label)
{
	char *object = xasprintf("%s_%u", field_object, index + 1);
	char *last = xasprintf("lamp/%u", index + 1);
	const char *short_name = field_short_name(field);
	json_t *name = *label ? json_sprintf("%s lamp %s", display, label)
	                      : json_sprintf("%s %s %u", display, short_name, index + 1);
	json_t *config =
		control(options, display, topic(options, text_at(field, "name"), last),
	                json_sprintf("{{ value_json.fields['%s'].lamps[%u] }}", short_name, index));

	if (integer_at(field, "colours") == 2) {
		json_object_set_new(config, "options",
		                    json_pack("[ssss]", "off", "green", "orange", "red"));
		add_entity(topics, options, "select", object, name, config);
	} else {
		add_entity(topics, options, "switch", object, name, as_switch(config, "on", "off"));
	}
	free(object);
	free(last);
}

static void add_lamps(json_t *topics, const struct options *options, const char *display,
                      const json_t *field, const char *object)
{
	json_int_t count = integer_at(field, "size");
	char *names = xstrdup(text_at(field, "names")), *rest = names;

	for (unsigned i = 0; i < MIN(count, MAX_LAMPS); i++)
		add_lamp(topics, options, display, field, object, i,
		         rest ? strsep(&rest, ",") : "");
	add_entity(topics, options, "button", object,
	           json_sprintf("%s %s automatic", display, field_short_name(field)),
	           json_pack("{so ss}", "command_topic",
	                     topic(options, text_at(field, "name"), "lamp/all"), "payload_press",
	                     "auto"));
	free(names);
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
	add_switches(topics, options, name);
	json_array_foreach(json_object_get(display, "fields"), i, field) {
		/* By number, since the fields a.b_c and a_b.c would both be a_b_c by name. */
		char *object = xasprintf("%s_%zu", name, i + 1);
		bool is_lamps = strcmp(text_at(field, "type"), "lamps") == 0;

		if (is_lamps)
			add_lamps(topics, options, name, field, object);
		else
			add_entity(topics, options, "text", object,
			           json_sprintf("%s %s", name, field_short_name(field)),
			           text(options, name, field));
		if (!is_lamps && !has_notify)
			add_entity(topics, options, "notify", name, json_string(name),
			           json_pack("{so}", "command_topic",
			                     topic(options, text_at(field, "name"), "notify")));
		has_notify |= !is_lamps;
		free(object);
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
