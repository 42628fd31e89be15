#include "clients/mqtt/view.h"

#include <string.h>

#include "util/alloc.h"
#include "util/parse.h"

const json_t *view_display(const json_t *view, const char *target)
{
	char *name = xstrndup(target, strcspn(target, "."));
	const json_t *display, *found = NULL;
	size_t i;

	json_array_foreach(json_object_get(view, "displays"), i, display) {
		if (strcmp(name, "-") == 0 ? i == 0 : !strcasecmp(name, text_at(display, "name")))
			found = display;
	}
	free(name);
	return found;
}

const json_t *view_field(const json_t *view, const char *target)
{
	const char *dot = strchr(target, '.');
	const json_t *field;
	size_t i;

	json_array_foreach(json_object_get(view_display(view, target), "fields"), i, field) {
		if (!dot || strcasecmp(dot + 1, field_short_name(field)) == 0)
			return field;
	}
	return NULL;
}

void view_add_status(json_t *view, const json_t *status)
{
	json_t *display;
	size_t i;

	json_array_foreach(json_object_get(view, "displays"), i, display) {
		const json_t *found = view_display(status, text_at(display, "name"));

		json_object_set(display, "auto", json_object_get(found, "auto"));
		json_object_set(display, "brightness", json_object_get(found, "brightness"));
	}
}

const json_t *view_message(const json_t *view, const char *field, const char *name)
{
	const json_t *message;
	size_t i;

	json_array_foreach(json_object_get(view, "messages"), i, message) {
		if (strcasecmp(text_at(message, "target"), field) == 0 &&
		    strcasecmp(text_at(message, "name"), name) == 0)
			return message;
	}
	return NULL;
}

const char *field_short_name(const json_t *field)
{
	const char *name = text_at(field, "name"), *dot = strchr(name, '.');

	return dot ? dot + 1 : name;
}

/* An array of words, or NULL unless the field is of lamps. */
static json_t *lamp_states(const json_t *field)
{
	char *list = xstrdup(text_at(field, "states")), *rest = list;
	json_t *states = *list ? json_array() : NULL;

	for (const char *state; (state = parse_item(&rest));)
		json_array_append_new(states, json_string(state));
	free(list);
	return states;
}

/* Time left and lit segments stay out: they change all the time, and would flood the broker. */
static json_t *field_state(const json_t *view, const json_t *record)
{
	const char *field = text_at(record, "name");
	const char *text = text_at(view_message(view, field, MAIN_MESSAGE), "text"),
		   *showing = NULL;
	json_t *names = json_array();
	const json_t *message;
	size_t i;

	json_array_foreach(json_object_get(view, "messages"), i, message) {
		if (strcmp(text_at(message, "target"), field) != 0)
			continue;
		json_array_append(names, json_object_get(message, "name"));
		if (json_is_true(json_object_get(message, "showing")))
			showing = text_at(message, "name");
	}
	return json_pack("{ss ss? so so*}", "text", text, "showing", showing, "messages", names,
	                 "lamps", lamp_states(record));
}

json_t *view_state(const json_t *view, const json_t *display)
{
	json_t *fields = json_object();
	const json_t *field;
	size_t i;

	json_array_foreach(json_object_get(display, "fields"), i, field) {
		json_object_set_new(fields, field_short_name(field), field_state(view, field));
	}
	return json_pack("{ss ss ss sO? sb so}", "panel", text_at(display, "panel"), "power",
	                 text_at(display, "power"), "state", text_at(display, "state"),
	                 "brightness", json_object_get(display, "brightness"), "auto",
	                 json_is_true(json_object_get(display, "auto")), "fields", fields);
}
