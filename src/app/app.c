#include "app/app.h"

#include <string.h>

#include "app/rules.h"
#include "util/alloc.h"
#include "util/loop.h"

static void want_values(struct app *app)
{
	struct value_uses uses = {0};

	FOR_EACH(rule, app->rules, app->rule_count)
		ARRAY_ADD(uses.items, uses.count)->name = rule->value;
	FOR_EACH(display, app->displays.all, app->displays.count)
		if (brightness_uses_value(&(*display)->brightness, (*display)->config))
			ARRAY_ADD(uses.items, uses.count)->name = (*display)->config->ambient.value;
	FOR_EACH_ZONE(zone, app)
		FOR_EACH(message, zone->messages, zone->count)
			template_list_values(&(*message)->template, &uses);
	values_want(app->values, &uses);
	free(uses.items);
	app->has_new_uses = false;
}

void app_update(struct app *app)
{
	if (app->has_new_uses)
		want_values(app);

	nsec_t next = rules_update(app);

	loop_set_timer(app->timer, app->has_new_uses ? 0 : next);
	if (app->values_revision != values_revision(app->values)) {
		app->values_revision = values_revision(app->values);
		app_notify(app, CHANGE_SNAPSHOT);
	}
}

static int on_timer(sd_event_source *timer UNUSED, uint64_t usec UNUSED, void *app)
{
	app_update(app);
	return 0;
}

static void on_values(void *data)
{
	struct app *app = data;

	app_update(app);
	FOR_EACH(display, app->displays.all, app->displays.count)
		display_values_changed(*display);
	app_notify(app, CHANGE_NEWS);
}

void app_flush(struct app *app)
{
	values_flush(app->values);
	if (app->has_new_uses)
		app_update(app);
}

void app_notify(struct app *app, unsigned changes)
{
	if (changes & CHANGE_VALUES_USED && !app->has_new_uses) {
		app->has_new_uses = true;
		loop_set_timer(app->timer, 0);
	}
	app->news += (changes & CHANGE_NEWS) != 0;
	observer_notify(&app->observer, changes);
}

static void on_displays(void *app, unsigned changes)
{
	app_notify(app, changes);
}

void app_init(struct app *app, sd_event *event, struct trace *trace, struct observer observer)
{
	*app = (struct app){
		.event = event,
		.values = values_create(event, on_values, app),
		.started = clock_now(),
		.observer = observer,
		.timer = loop_add_urgent_timer(event, on_timer, app),
	};
	displays_init(&app->displays,
	              (struct display_hooks){event, app->values, {on_displays, app}, NULL}, trace);
}

void app_finish(struct app *app)
{
	displays_finish(&app->displays);
	if (app->displays.hooks.locale)
		freelocale(app->displays.hooks.locale);
	rules_finish(app);
	stored_finish(&app->stored);
	values_destroy(app->values);
	sd_event_source_disable_unref(app->timer);
}

static void show_selection(const struct app *app, struct zone *zone)
{
	struct message_options options = options_default(PRIORITY_SELECTED);
	nsec_t now = clock_now();

	options.is_template = true;

	struct message *message =
		zone->selected == STORED_COUNT
			? NULL
			: message_create(STORED_MESSAGE, OWNER_SELECTION, &options,
	                                 stored_text(&app->stored, zone->selected), zone->surface,
	                                 now, &(struct error){0});

	if (message)
		zone_post(zone, message, now);
	else
		zone_drop(zone, zone_find(zone, STORED_MESSAGE, OWNER_SELECTION), now);
}

static void show_selections(const struct app *app)
{
	FOR_EACH_ZONE(zone, app)
		show_selection(app, zone);
}

void app_select(struct app *app, struct zone *zone, unsigned number)
{
	if (number < STORED_COUNT)
		zone_drop(zone, zone_find(zone, MAIN_MESSAGE, OWNER_CLIENT), clock_now());
	app_restore_selection(app, zone, number);
}

void app_restore_selection(struct app *app, struct zone *zone, unsigned number)
{
	zone->selected = number;
	zone->has_chosen = true;
	show_selection(app, zone);
	app_notify(app, CHANGE_SETTING);
}

struct stored_slot app_store(struct app *app, unsigned number, char *text, bool is_deleted)
{
	struct stored_slot *slot = &app->stored.slots[number], was = *slot;

	slot->written = text;
	slot->is_deleted = is_deleted;
	show_selections(app);
	app_notify(app, CHANGE_SETTING | CHANGE_ALERT); /* an undone text must not come back */
	return was;
}

void app_use_stored(struct app *app, bool is_on)
{
	app->stored.is_off = !is_on;
	show_selections(app);
	app_notify(app, CHANGE_SETTING);
}

void app_set_autoreset(struct app *app, bool is_on)
{
	values_set_autoreset(app->values, is_on);
	app_notify(app, CHANGE_SETTING);
}

static struct zone *zone_of(const struct app *app, const struct message_config *entry)
{
	return &app->displays.all[entry->display]->content.zones[entry->zone];
}

static bool is_configured(const struct app *app, const struct config *config,
                          const struct zone *zone, const char *name)
{
	FOR_EACH(entry, config->messages, config->message_count)
		if (zone_of(app, entry) == zone && strcasecmp(entry->message->name, name) == 0)
			return true;
	return false;
}

/* A message that both configs have is left to be replaced, which keeps its turn. */
static void drop_old_messages(struct app *app, const struct config *config)
{
	FOR_EACH_ZONE(zone, app)
		for (size_t i = zone->count; i-- > 0;)
			if (zone->messages[i]->owner == OWNER_CONFIG &&
			    !is_configured(app, config, zone, zone->messages[i]->name))
				zone_drop(zone, zone->messages[i], clock_now());
}

void app_configure(struct app *app, struct config *config)
{
	locale_t old_locale = app->displays.hooks.locale;

	app->displays.hooks.locale = config->locale;
	config->locale = old_locale;
	values_configure(app->values, config->sources, config->source_count);
	displays_apply(&app->displays, config);
	drop_old_messages(app, config);
	rules_configure(app, config);
	FOR_EACH(entry, config->messages, config->message_count) {
		if (entry->message->expires != NEVER)
			entry->message->expires += clock_now();
		zone_post(zone_of(app, entry), entry->message, clock_now());
		entry->message = NULL;
	}
	for (unsigned i = 0; i < STORED_COUNT; i++) {
		free(app->stored.slots[i].configured);
		app->stored.slots[i].configured = config->stored[i];
		config->stored[i] = NULL;
	}
	show_selections(app);
	app_notify(app, CHANGE_VALUES_USED);
}

void app_forget(struct app *app)
{
	nsec_t now = clock_now();

	FOR_EACH_ZONE(zone, app) {
		for (size_t i = zone->count; i-- > 0;)
			if (zone->messages[i]->owner == OWNER_CLIENT ||
			    zone->messages[i]->owner == OWNER_RULE)
				zone_drop(zone, zone->messages[i], now);
		zone_reset_lamps(zone, CLIENT_LAMPS);
		zone_set_modes(zone, DEFAULT_MODES);
	}
	FOR_EACH(display, app->displays.all, app->displays.count)
		display_set_power(*display, true);
	values_forget(app->values);
	FOR_EACH(rule, app->rules, app->rule_count)
		rule->state = (struct rule_state){.missing_since = NEVER};
	rules_show(app);
	app_update(app);
	app_notify(app, CHANGE_ALERT);
}

size_t app_count_messages(const struct app *app)
{
	size_t count = 0;

	FOR_EACH_ZONE(zone, app)
		FOR_EACH(message, zone->messages, zone->count)
			count += !(*message)->is_covered && !(*message)->is_dismissed &&
			         !(*message)->is_main && (*message)->owner != OWNER_SELECTION;
	return count;
}
