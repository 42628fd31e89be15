#include "display/director.h"

#include <stdlib.h>
#include <string.h>

#include "util/loop.h"

static void run_rules(struct director *director)
{
	nsec_t now = clock_now();

	FOR_EACH(rule, director->rules, director->rule_count) {
		struct display *display = director->displays->all[rule->display];
		struct value value = values_get(director->values, rule->value);

		if (rule_run(rule, &value, &display->content.layers[rule->field], now))
			display_changed(display);
	}
}

/* A level that someone sets by hand holds until the schedule's next point. */
static nsec_t follow_schedule(struct display *display, nsec_t now)
{
	nsec_t holds_for;
	struct schedule_point point =
		schedule_at(&display->config->schedule, clock_wall(), &holds_for);

	if (display->scheduled != (int)point.minute) {
		display->scheduled = (int)point.minute;
		display_set_brightness(display, point.brightness);
	}
	return now + holds_for;
}

static nsec_t follow_light(struct display *display, struct values *values, nsec_t now)
{
	const struct ambient_config *config = &display->config->ambient;
	struct value value = values_get(values, config->value);

	return ambient_follow(&display->ambient, config, &value, now, &display->brightness);
}

void director_follow_brightness(struct director *director)
{
	nsec_t now = clock_now(), next = NEVER;

	for (unsigned i = 0; i < director->displays->count; i++) {
		struct display *display = director->displays->all[i];
		unsigned before = display->brightness;
		nsec_t point =
			display->config->schedule.count ? follow_schedule(display, now) : NEVER;
		nsec_t step =
			display->is_auto ? follow_light(display, director->values, now) : NEVER;

		next = MIN(next, MIN(point, step));
		if (display->brightness != before)
			display_changed(display);
	}
	loop_set_timer(director->brightness_timer, next);
}

static int on_brightness(sd_event_source *timer UNUSED, uint64_t usec UNUSED, void *director)
{
	director_follow_brightness(director);
	return 0;
}

static void on_values(void *data)
{
	struct director *director = data;
	struct displays *displays = director->displays;

	run_rules(director);
	director_follow_brightness(director);
	for (unsigned i = 0; i < displays->count; i++)
		if (display_uses_templates(displays->all[i]))
			display_changed(displays->all[i]);
	displays->surroundings.on_change(displays->surroundings.data);
}

void director_init(struct director *director, struct displays *displays)
{
	*director = (struct director){
		.displays = displays,
		.values = values_create(displays->event, on_values, director),
		.brightness_timer = loop_add_timer(displays->event, on_brightness, director),
	};
	displays->surroundings.values = director->values;
}

static void forget_rules(struct director *director)
{
	FOR_EACH(rule, director->rules, director->rule_count)
		rule_finish(rule);
	free(director->rules);
}

void director_finish(struct director *director)
{
	forget_rules(director);
	stored_finish(&director->stored);
	values_destroy(director->values);
	sd_event_source_disable_unref(director->brightness_timer);
}

void director_select(struct director *director, struct display *display, struct layer *layer,
                     unsigned number)
{
	struct message_options options = options_default(PRIORITY_SELECTED);
	struct playlist *playlist = &layer->playlist;
	struct message *message = NULL;
	struct error error;

	options.is_template = true;
	if (number < STORED_COUNT)
		message = message_create(STORED_MESSAGE, &options,
		                         stored_text(&director->stored, number), layer->field,
		                         clock_now(), &error);
	if (message)
		playlist_put(playlist, message);
	else
		playlist_remove(playlist, playlist_find(playlist, STORED_MESSAGE));
	layer->selected = number;
	display_changed(display);
}

void director_refresh_stored(struct director *director)
{
	for (unsigned i = 0; i < director->displays->count; i++) {
		struct display *display = director->displays->all[i];

		for (unsigned field = 0; field < display->config->panel->field_count; field++) {
			struct layer *layer = &display->content.layers[field];

			if (playlist_find(&layer->playlist, STORED_MESSAGE))
				director_select(director, display, layer, layer->selected);
		}
	}
}

size_t director_count_messages(const struct director *director)
{
	size_t count = 0;

	for (unsigned i = 0; i < director->displays->count; i++) {
		const struct content *content = &director->displays->all[i]->content;

		for (unsigned field = 0; field < content->panel->field_count; field++) {
			const struct playlist *playlist = &content->layers[field].playlist;

			count += playlist->count - !!playlist_find(playlist, MAIN_MESSAGE) -
			         !!playlist_find(playlist, STORED_MESSAGE);
		}
	}
	return count;
}

static bool is_configured(const struct config *config, unsigned display, unsigned field,
                          const char *name)
{
	FOR_EACH(entry, config->messages, config->message_count)
		if (entry->display == display && entry->field == field &&
		    strcasecmp(entry->message->name, name) == 0)
			return true;
	return false;
}

/* Removes what the last config put on a display, but for messages that this one has too. */
static void sweep(struct content *content, unsigned display, const struct config *config)
{
	for (unsigned field = 0; field < content->panel->field_count; field++) {
		struct playlist *playlist = &content->layers[field].playlist;

		layer_reset_lamps(&content->layers[field], SET_BY_RULE);
		for (size_t i = playlist->count; i-- > 0;)
			if (playlist->messages[i]->is_from_config &&
			    !is_configured(config, display, field, playlist->messages[i]->name))
				playlist_remove(playlist, playlist->messages[i]);
	}
}

static void post_messages(struct director *director, struct config *config)
{
	struct displays *displays = director->displays;

	for (unsigned i = 0; i < displays->count; i++)
		sweep(&displays->all[i]->content, i, config);
	FOR_EACH(entry, config->messages, config->message_count) {
		struct playlist *playlist =
			&displays->all[entry->display]->content.layers[entry->field].playlist;
		struct message *message = entry->message,
			       *old = playlist_find(playlist, message->name);

		if (old && !old->is_from_config)
			continue;
		message->is_from_config = true;
		if (message->expires != NEVER)
			message->expires += clock_now();
		playlist_put(playlist, message);
		entry->message = NULL;
	}
}

void director_apply(struct director *director, struct config *config)
{
	struct displays *displays = director->displays;

	FOR_EACH(rule, config->rules, config->rule_count)
		FOR_EACH(old, director->rules, director->rule_count)
			rule_inherit(rule, old,
			             &displays->all[old->display]->content.layers[old->field]);
	values_configure(director->values, config->sources, config->source_count);
	displays_apply(displays, config);
	director_follow_brightness(director);
	post_messages(director, config);

	forget_rules(director);
	director->rules = config->rules;
	director->rule_count = config->rule_count;
	config->rules = NULL;
	config->rule_count = 0;
	run_rules(director);

	for (unsigned i = 0; i < STORED_COUNT; i++) {
		free(director->stored.slots[i].configured);
		director->stored.slots[i].configured = config->stored[i];
		config->stored[i] = NULL;
	}
	director_refresh_stored(director);
	for (unsigned i = 0; i < displays->count; i++) {
		struct display *display = displays->all[i];

		if (display->content.layers[0].is_new || display->has_new_selection)
			director_select(director, display, display->content.layers,
			                display->config->stored);
		display_changed(display);
	}
}
