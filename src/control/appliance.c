#include "control/appliance.h"

#include <string.h>

#include "control/request.h"
#include "refresh/pace.h"
#include "util/alloc.h"
#include "util/log.h"
#include "util/loop.h"

/* These two are for an appliance that has menus. */
static struct display *display_of(const struct appliance *appliance)
{
	return appliance->control->displays->all[appliance->config.display];
}

static struct layer *layer_of(const struct appliance *appliance)
{
	return &display_of(appliance)->content.layers[appliance->config.field];
}

/* The first of the display's fields that shows an alert, or NULL. */
static const struct layer *find_alert(const struct display *display)
{
	for (unsigned i = 0; i < display->config->panel->field_count; i++)
		if (display->content.layers[i].playlist.turn[PRIORITY_ALERT])
			return &display->content.layers[i];
	return NULL;
}

static struct menu_facts gather_facts(const struct appliance *appliance)
{
	const struct thermometer_list *thermometers = &appliance->config.thermometers;
	const struct display *display = display_of(appliance);
	const struct layer *layer = layer_of(appliance);
	struct menu_facts facts = {
		.moment = display_moment(display),
		.has_alert = find_alert(display),
		.selected = playlist_find(&layer->playlist, STORED_MESSAGE) ? layer->selected
	                                                                    : STORED_COUNT,
		.brightness = display->is_auto ? BRIGHTNESS_AUTO : display->brightness,
		.duty = pace_luminance(display->brightness),
		.is_autoreset = values_get_autoreset(appliance->control->director->values),
		.is_stored_on = !appliance->control->director->stored.is_off,
		.thermometer_count = thermometers->count,
	};

	for (unsigned i = 0; i < thermometers->count; i++)
		facts.sensors[i] = thermometers->names[i];
	facts.sensors[thermometers->count] = display->config->ambient.value;
	stroke_name(appliance->last_stroke, facts.last_stroke);
	return facts;
}

static void hide_menu(struct display *display)
{
	for (unsigned i = 0; i < display->config->panel->field_count; i++) {
		struct playlist *playlist = &display->content.layers[i].playlist;

		playlist_remove(playlist, playlist_find(playlist, MENU_MESSAGE));
	}
	display_changed(display);
}

static void show_menu(struct appliance *appliance)
{
	struct menu_facts facts = gather_facts(appliance);
	struct layer *layer = layer_of(appliance);
	struct stage stage = {layer->field, layer->font, layer->colour};

	loop_set_timer(appliance->timer, menu_advance(&appliance->menu, facts.moment.now));

	struct message *message = menu_message(&appliance->menu, &facts, &stage);

	if (!message) {
		hide_menu(display_of(appliance));
		return;
	}
	playlist_put(&layer->playlist, message);
	display_changed(display_of(appliance));
}

static int on_timer(sd_event_source *timer UNUSED, uint64_t usec UNUSED, void *appliance)
{
	show_menu(appliance);
	return 0;
}

static void on_time_outcome(void *data, const char *outcome)
{
	struct appliance *appliance = data;

	if (menu_notify(&appliance->menu, outcome, clock_now()))
		show_menu(appliance);
}

/* Takes the line over. None of the menus' requests has to wait. */
static void ask(struct appliance *appliance, char *line)
{
	struct progress progress = {0};
	struct buffer reply = {0};

	request_handle(appliance->control, line, &progress, &reply);
	if (strncmp(buffer_text(&reply), "ERR", 3) == 0)
		log_warning("the menu's \"%s\" was refused: %s", line, reply.data);
	buffer_finish(&reply);
	free(line);
}

static void carry_out(struct appliance *appliance, struct menu_action action)
{
	const struct thermometer_list *thermometers = &appliance->config.thermometers;
	const struct display *display = display_of(appliance);
	const struct layer *alert = find_alert(display);
	const char *name = display->config->name, *field = layer_of(appliance)->field->name;
	int number = (int)action.number;

	switch (action.kind) {
	case MENU_DISMISS:
		ask(appliance, xasprintf("drop %s.%s %s", name, alert->field->name,
		                         alert->playlist.turn[PRIORITY_ALERT]->name));
		break;
	case MENU_SELECT:
		ask(appliance, number == STORED_COUNT
		                       ? xasprintf("select %s.%s none", name, field)
		                       : xasprintf("select %s.%s %d", name, field, number));
		break;
	case MENU_BRIGHTNESS:
		ask(appliance, number == BRIGHTNESS_AUTO
		                       ? xasprintf("brightness %s auto", name)
		                       : xasprintf("brightness %s %d", name, number));
		break;
	case MENU_AUTORESET:
		ask(appliance, xasprintf("autoreset %s", number ? "on" : "off"));
		break;
	case MENU_STORED:
		ask(appliance, xasprintf("stored %s", number ? "on" : "off"));
		break;
	case MENU_RESET:
		for (unsigned i = 0; i < thermometers->count; i++)
			ask(appliance, xasprintf("reset %s", thermometers->names[i]));
		break;
	case MENU_SET_TIME:
		timedate_set(&appliance->timedate, appliance->control->displays->event,
		             action.number);
		break;
	case MENU_NOTHING:
		break;
	}
}

void appliance_press(struct appliance *appliance, struct press press)
{
	const struct surroundings *surroundings = &appliance->control->displays->surroundings;

	appliance->presses[appliance->press_count++ % PRESS_LOG_SIZE] = press;
	surroundings->on_change(surroundings->data);
	if (!appliance->config.has_menus)
		return;

	struct menu_facts facts = gather_facts(appliance);

	carry_out(appliance, menu_press(&appliance->menu, press, &facts));
	show_menu(appliance);
}

static void on_press(void *appliance, struct press press)
{
	appliance_press(appliance, press);
}

static void close_inputs(struct appliance *appliance)
{
	for (unsigned i = 0; i < MAX_INPUTS; i++) {
		input_destroy(appliance->inputs[i]);
		appliance->inputs[i] = NULL;
	}
}

void appliance_configure(struct appliance *appliance, const struct keypad_config *config)
{
	const struct displays *displays = appliance->control->displays;
	struct keypad_config *own = &appliance->config;
	struct press_listener listener = {on_press, appliance};

	/* Configs start as zeros, and a false difference only reopens a device. */
	/* NOLINTNEXTLINE(bugprone-suspicious-memory-comparison) */
	if (memcmp(&own->buttons, &config->buttons, sizeof(own->buttons)) != 0) {
		buttons_destroy(appliance->buttons);
		appliance->buttons = buttons_create(displays->event, &config->buttons, listener);
	}
	if (memcmp(&own->inputs, &config->inputs, sizeof(own->inputs)) != 0)
		close_inputs(appliance);
	*own = *config;
	for (unsigned i = 0; i < own->inputs.count; i++)
		if (!appliance->inputs[i])
			appliance->inputs[i] =
				input_create(displays->event, own->inputs.devices[i], &own->keymap,
			                     listener, &appliance->last_stroke);

	if (appliance->menu.page == PAGE_CLOSED)
		return;
	appliance->menu = (struct menu){0};
	loop_set_timer(appliance->timer, NEVER);
	for (unsigned i = 0; i < displays->count; i++)
		hide_menu(displays->all[i]);
}

struct appliance *appliance_create(struct control *control)
{
	struct appliance *appliance = xcalloc(1, sizeof(*appliance));

	appliance->control = control;
	appliance->timer = loop_add_timer(control->displays->event, on_timer, appliance);
	appliance->timedate = (struct timedate){on_time_outcome, appliance, NULL};
	return appliance;
}

void appliance_destroy(struct appliance *appliance)
{
	close_inputs(appliance);
	buttons_destroy(appliance->buttons);
	timedate_finish(&appliance->timedate);
	sd_event_source_disable_unref(appliance->timer);
	free(appliance);
}
