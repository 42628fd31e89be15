#include "menu/keypad.h"

#include <string.h>

#include "control/request.h"
#include "refresh/pace.h"
#include "util/alloc.h"
#include "util/log.h"
#include "util/loop.h"

/* These two are for an keypad that has menus. */
static struct display *display_of(const struct keypad *keypad)
{
	return keypad->control->displays->all[keypad->config.display];
}

static struct layer *layer_of(const struct keypad *keypad)
{
	return &display_of(keypad)->content.layers[keypad->config.field];
}

/* The first of the display's fields that shows an alert, or NULL. */
static const struct layer *find_alert(const struct display *display)
{
	for (unsigned i = 0; i < display->config->panel->field_count; i++)
		if (display->content.layers[i].playlist.turn[PRIORITY_ALERT])
			return &display->content.layers[i];
	return NULL;
}

static struct menu_facts gather_facts(const struct keypad *keypad)
{
	const struct thermometer_list *thermometers = &keypad->config.thermometers;
	const struct display *display = display_of(keypad);
	const struct layer *layer = layer_of(keypad);
	struct menu_facts facts = {
		.moment = display_moment(display),
		.has_alert = find_alert(display),
		.selected = playlist_find(&layer->playlist, STORED_MESSAGE) ? layer->selected
	                                                                    : STORED_COUNT,
		.brightness = display->is_auto ? BRIGHTNESS_AUTO : display->brightness,
		.duty = pace_luminance(display->brightness),
		.is_autoreset = values_get_autoreset(keypad->control->director->values),
		.is_stored_on = !keypad->control->director->stored.is_off,
		.thermometer_count = thermometers->count,
	};

	for (unsigned i = 0; i < thermometers->count; i++)
		facts.sensors[i] = thermometers->names[i];
	facts.sensors[thermometers->count] = display->config->ambient.value;
	stroke_name(keypad->last_stroke, facts.last_stroke);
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

static void show_menu(struct keypad *keypad)
{
	struct menu_facts facts = gather_facts(keypad);
	struct layer *layer = layer_of(keypad);
	struct stage stage = {layer->field, layer->font, layer->colour};

	loop_set_timer(keypad->timer, menu_advance(&keypad->menu, facts.moment.now));

	struct message *message = menu_message(&keypad->menu, &facts, &stage);

	if (!message) {
		hide_menu(display_of(keypad));
		return;
	}
	playlist_put(&layer->playlist, message);
	display_changed(display_of(keypad));
}

static int on_timer(sd_event_source *timer UNUSED, uint64_t usec UNUSED, void *keypad)
{
	show_menu(keypad);
	return 0;
}

static void on_time_outcome(void *data, const char *outcome)
{
	struct keypad *keypad = data;

	if (menu_notify(&keypad->menu, outcome, clock_now()))
		show_menu(keypad);
}

/* Takes the line over. None of the menus' requests has to wait. */
static void ask(struct keypad *keypad, char *line)
{
	struct progress progress = {0};
	struct buffer reply = {0};

	request_handle(keypad->control, line, &progress, &reply);
	if (strncmp(buffer_text(&reply), "ERR", 3) == 0)
		log_warning("the menu's \"%s\" was refused: %s", line, reply.data);
	buffer_finish(&reply);
	free(line);
}

static void carry_out(struct keypad *keypad, struct menu_action action)
{
	const struct thermometer_list *thermometers = &keypad->config.thermometers;
	const struct display *display = display_of(keypad);
	const struct layer *alert = find_alert(display);
	const char *name = display->config->name, *field = layer_of(keypad)->field->name;
	int number = (int)action.number;

	switch (action.kind) {
	case MENU_DISMISS:
		ask(keypad, xasprintf("drop %s.%s %s", name, alert->field->name,
		                      alert->playlist.turn[PRIORITY_ALERT]->name));
		break;
	case MENU_SELECT:
		ask(keypad, number == STORED_COUNT
		                    ? xasprintf("select %s.%s none", name, field)
		                    : xasprintf("select %s.%s %d", name, field, number));
		break;
	case MENU_BRIGHTNESS:
		ask(keypad, number == BRIGHTNESS_AUTO
		                    ? xasprintf("brightness %s auto", name)
		                    : xasprintf("brightness %s %d", name, number));
		break;
	case MENU_AUTORESET:
		ask(keypad, xasprintf("autoreset %s", number ? "on" : "off"));
		break;
	case MENU_STORED:
		ask(keypad, xasprintf("stored %s", number ? "on" : "off"));
		break;
	case MENU_RESET:
		for (unsigned i = 0; i < thermometers->count; i++)
			ask(keypad, xasprintf("reset %s", thermometers->names[i]));
		break;
	case MENU_SET_TIME:
		timedate_set(&keypad->timedate, keypad->control->displays->event, action.number);
		break;
	case MENU_NOTHING:
		break;
	}
}

void keypad_press(struct keypad *keypad, struct press press)
{
	const struct surroundings *surroundings = &keypad->control->displays->surroundings;

	keypad->presses[keypad->press_count++ % PRESS_LOG_SIZE] = press;
	surroundings->on_change(surroundings->data);
	if (!keypad->config.has_menus)
		return;

	struct menu_facts facts = gather_facts(keypad);

	carry_out(keypad, menu_press(&keypad->menu, press, &facts));
	show_menu(keypad);
}

static void on_press(void *keypad, struct press press)
{
	keypad_press(keypad, press);
}

static void close_inputs(struct keypad *keypad)
{
	for (unsigned i = 0; i < MAX_INPUTS; i++) {
		input_destroy(keypad->inputs[i]);
		keypad->inputs[i] = NULL;
	}
}

void keypad_configure(struct keypad *keypad, const struct keypad_config *config)
{
	const struct displays *displays = keypad->control->displays;
	struct keypad_config *own = &keypad->config;
	struct press_listener listener = {on_press, keypad};

	/* Configs start as zeros, and a false difference only reopens a device. */
	/* NOLINTNEXTLINE(bugprone-suspicious-memory-comparison) */
	if (memcmp(&own->buttons, &config->buttons, sizeof(own->buttons)) != 0) {
		buttons_destroy(keypad->buttons);
		keypad->buttons = buttons_create(displays->event, &config->buttons, listener);
	}
	if (memcmp(&own->inputs, &config->inputs, sizeof(own->inputs)) != 0)
		close_inputs(keypad);
	*own = *config;
	for (unsigned i = 0; i < own->inputs.count; i++)
		if (!keypad->inputs[i])
			keypad->inputs[i] =
				input_create(displays->event, own->inputs.devices[i], &own->keymap,
			                     listener, &keypad->last_stroke);

	if (keypad->menu.page == PAGE_CLOSED)
		return;
	keypad->menu = (struct menu){0};
	loop_set_timer(keypad->timer, NEVER);
	for (unsigned i = 0; i < displays->count; i++)
		hide_menu(displays->all[i]);
}

struct keypad *keypad_create(struct control *control)
{
	struct keypad *keypad = xcalloc(1, sizeof(*keypad));

	keypad->control = control;
	keypad->timer = loop_add_timer(control->displays->event, on_timer, keypad);
	keypad->timedate = (struct timedate){on_time_outcome, keypad, NULL};
	return keypad;
}

void keypad_destroy(struct keypad *keypad)
{
	close_inputs(keypad);
	buttons_destroy(keypad->buttons);
	timedate_finish(&keypad->timedate);
	sd_event_source_disable_unref(keypad->timer);
	free(keypad);
}
