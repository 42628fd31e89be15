#include "menu/keypad.h"

#include <string.h>

#include "menu/text.h"
#include "refresh/pace.h"
#include "util/alloc.h"
#include "util/loop.h"

/* These two are for a keypad that has menus. */
static struct display *display_of(const struct keypad *keypad)
{
	return keypad->app->displays.all[keypad->config.display];
}

static struct zone *zone_of(const struct keypad *keypad)
{
	return &display_of(keypad)->content.zones[keypad->config.zone];
}

static struct menu_facts gather_facts(const struct keypad *keypad)
{
	const struct thermometer_list *thermometers = &keypad->config.thermometers;
	const struct display *display = display_of(keypad);
	struct menu_facts facts = {
		.context = display_context(display),
		.has_alert = content_find_priority(&display->content, PRIORITY_ALERT),
		.selected = zone_of(keypad)->selected,
		.brightness = brightness_setting(&display->brightness),
		.duty = pace_luminance(display->brightness.level),
		.is_autoreset = values_get_autoreset(keypad->app->values),
		.is_stored_on = !keypad->app->stored.is_off,
		.thermometer_count = thermometers->count,
	};

	for (unsigned i = 0; i < thermometers->count; i++)
		facts.sensors[i] = thermometers->names[i];
	facts.sensors[thermometers->count] = display->config->ambient.value;
	stroke_name(keypad->last_stroke, facts.last_stroke);
	return facts;
}

static void hide_menu(struct zone *zone)
{
	zone_drop(zone, zone_find(zone, MENU_MESSAGE, OWNER_MENU), clock_now());
}

static void show_menu(struct keypad *keypad)
{
	struct menu_facts facts = gather_facts(keypad);

	loop_set_timer(keypad->timer, menu_advance(&keypad->menu, facts.context.now));

	struct message *message = menu_message(&keypad->menu, &facts, zone_of(keypad));

	if (message)
		zone_post(zone_of(keypad), message, clock_now());
	else
		hide_menu(zone_of(keypad));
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

static void carry_out(struct keypad *keypad, struct menu_action action)
{
	const struct thermometer_list *thermometers = &keypad->config.thermometers;
	struct zone *alerted = content_find_priority(&display_of(keypad)->content, PRIORITY_ALERT);
	struct app *app = keypad->app;

	switch (action.kind) {
	case MENU_DISMISS:
		zone_dismiss(alerted, scheduler_first(&alerted->scheduler, PRIORITY_ALERT),
		             clock_now());
		break;
	case MENU_SELECT:
		app_select(app, zone_of(keypad), action.number);
		break;
	case MENU_BRIGHTNESS:
		display_set_brightness(display_of(keypad), action.number);
		break;
	case MENU_AUTORESET:
		app_set_autoreset(app, action.number);
		break;
	case MENU_STORED:
		app_use_stored(app, action.number);
		break;
	case MENU_RESET:
		for (unsigned i = 0; i < thermometers->count; i++)
			values_reset_extremes(app->values, thermometers->names[i]);
		break;
	case MENU_SET_TIME:
		timedate_set(&keypad->timedate, app->event, action.number);
		break;
	case MENU_NOTHING:
		break;
	}
}

/* A single button, whichever key it is, turns the pages forward. */
static bool turn_pages(struct keypad *keypad, struct press press)
{
	const struct content *content = &display_of(keypad)->content;
	bool is_single = press.source == FROM_BUTTON &&
	                 __builtin_popcount(keypad->config.buttons.wired) == 1;
	bool is_taken = false;

	if (keypad->menu.page != PAGE_CLOSED || content_find_priority(content, PRIORITY_ALERT) ||
	    (!is_single && press.key != PAD_UP && press.key != PAD_DOWN))
		return false;
	FOR_EACH(zone, content->zones, content->zone_count)
		if (zone->surface->field->is_screen && !zone->is_hidden)
			is_taken |= press.is_repeat ||
			            zone_turn_page(zone, is_single || press.key == PAD_DOWN,
			                           clock_now()) ||
			            !is_single;
	return is_taken;
}

void keypad_press(struct keypad *keypad, struct press press)
{
	bool was_asleep = keypad->config.has_menus && display_is_asleep(display_of(keypad));

	keypad->presses[keypad->press_count++ % PRESS_LOG_SIZE] = press;
	app_notify(keypad->app, CHANGE_NEWS);
	FOR_EACH(display, keypad->app->displays.all, keypad->app->displays.count)
		display_wake(*display);

	/* Nobody could see what the key that wakes a display would do. */
	if (!keypad->config.has_menus || was_asleep || turn_pages(keypad, press))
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
	struct keypad_config *own = &keypad->config;
	struct press_listener listener = {on_press, keypad};

	/* Configs start as zeros, and a false difference only reopens a device. */
	/* NOLINTNEXTLINE(bugprone-suspicious-memory-comparison) */
	if (memcmp(&own->buttons, &config->buttons, sizeof(own->buttons)) != 0) {
		buttons_destroy(keypad->buttons);
		keypad->buttons = buttons_create(keypad->app->event, &config->buttons, listener);
	}
	if (memcmp(&own->inputs, &config->inputs, sizeof(own->inputs)) != 0)
		close_inputs(keypad);
	*own = *config;
	for (unsigned i = 0; i < own->inputs.count; i++)
		if (!keypad->inputs[i])
			keypad->inputs[i] =
				input_create(keypad->app->event, own->inputs.devices[i],
			                     &own->keymap, listener, &keypad->last_stroke);

	if (keypad->menu.page == PAGE_CLOSED)
		return;
	keypad->menu = (struct menu){0};
	loop_set_timer(keypad->timer, NEVER);
	FOR_EACH_ZONE(zone, keypad->app)
		hide_menu(zone);
}

struct keypad *keypad_create(struct app *app)
{
	struct keypad *keypad = xcalloc(1, sizeof(*keypad));

	keypad->app = app;
	keypad->timer = loop_add_timer(app->event, on_timer, keypad);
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
