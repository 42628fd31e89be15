#include "state/restore.h"

#include <string.h>

#include "app/rules.h"
#include "display/target.h"
#include "util/alloc.h"
#include "util/log.h"
#include "util/text.h"

/* One record while it is being read. The files are checked as any other input is. */
struct restoring {
	struct app *app;
	struct target target;
	int64_t note;
	char *rest; /* of the request */
	nsec_t now;
	struct error error;
};

static const char *next_word(struct restoring *record)
{
	const char *word = parse_word(&record->rest);

	return word ? word : "";
}

static bool next_number(struct restoring *record, unsigned max, unsigned *number)
{
	return parse_unsigned(next_word(record), 0, max, number, &record->error);
}

/* The note as a time on the monotonic clock, within what a lifetime can be. */
static nsec_t note_as_time(const struct restoring *record)
{
	return record->note ? CLAMP(record->note, 1, record->now + MAX_TTL) : NEVER;
}

static bool restore_store(struct restoring *record)
{
	unsigned number;

	if (!next_number(record, STORED_COUNT - 1, &number))
		return false;

	char *text = text_clean(record->rest);
	bool ok = stored_check(text, &record->error);

	free(ok ? app_store(record->app, number, text, record->note == 1).written : text);
	return ok;
}

static bool restore_switch(struct restoring *record, void (*set)(struct app *app, bool is_on))
{
	bool is_on;

	if (!parse_bool(next_word(record), &is_on, &record->error))
		return false;
	set(record->app, is_on);
	return true;
}

static bool restore_stored(struct restoring *record)
{
	return restore_switch(record, app_use_stored);
}

static bool restore_autoreset(struct restoring *record)
{
	return restore_switch(record, app_set_autoreset);
}

static bool set_brightness(struct restoring *record)
{
	unsigned setting;

	if (!brightness_parse(next_word(record), &setting, &record->error))
		return false;
	display_set_brightness(record->target.display, setting);
	return true;
}

/* The note is what the config said at the time. If that has been edited since, the config wins. */
static bool restore_brightness(struct restoring *record)
{
	const struct display_config *config = record->target.display->config;

	return record->note != config->brightness || config->schedule.count ||
	       set_brightness(record);
}

static bool restore_level(struct restoring *record)
{
	return record->note != record->target.display->brightness.scheduled ||
	       set_brightness(record);
}

static bool restore_power(struct restoring *record)
{
	display_set_power(record->target.display, false);
	return true;
}

static bool restore_select(struct restoring *record)
{
	const struct display *display = record->target.display;
	unsigned number = STORED_COUNT;

	if (record->target.zone == display->content.zones &&
	    record->note != display->config->stored)
		return true;
	if (strcmp(record->rest, "none") != 0 && !next_number(record, STORED_COUNT - 1, &number))
		return false;
	app_restore_selection(record->app, record->target.zone, number);
	return true;
}

static bool restore_glyph(struct restoring *record)
{
	struct zone *zone = record->target.zone;
	uint32_t code, masks[GLYPH_MAX_WIDTH];
	unsigned width;

	if (!zone->font)
		return fail(&record->error, "lamps have no glyphs");
	return text_parse_character(next_word(record), &code, &record->error) &&
	       (width = zone_parse_glyph(zone, record->rest, masks, &record->error)) &&
	       (zone_set_glyph(zone, code, masks, width) ||
	        fail(&record->error, "there are too many glyphs"));
}

/* Reads the options and the text. */
static struct message *read_message(struct restoring *record, const char *name)
{
	struct message_options options = options_default(PRIORITY_NORMAL);
	const char *end;

	if (!parse_name(name, &record->error) ||
	    !options_read(&options, &record->rest, &end, &record->error))
		return NULL;
	if (!end || strcmp(end, "--") != 0 || strcasecmp(name, STORED_MESSAGE) == 0) {
		error_set(&record->error, "it is no request for a message");
		return NULL;
	}

	char *text = text_clean(record->rest);
	struct message *message =
		message_create(name, OWNER_CLIENT, &options, text, record->target.zone->surface,
	                       record->now, &record->error);

	free(text);
	return message;
}

/* As a new message, so that the turns are in the order of the records. */
static void post(struct restoring *record, struct message *message)
{
	struct zone *zone = record->target.zone;
	struct message *rules = zone_find(zone, message->name, OWNER_RULE);

	/* Which of the two came later is not saved, so the more urgent one shows. */
	message->is_covered = rules && !rules->is_dismissed &&
	                      rules->options.priority > message->options.priority;
	zone_drop(zone, zone_find(zone, message->name, OWNER_CLIENT), record->now);
	zone_post(zone, message, record->now);
}

/* The machine may not know yet how long it was off, so the lifetime is at most the ttl. */
static bool restore_post(struct restoring *record)
{
	struct message *message = read_message(record, next_word(record));
	nsec_t wall = clock_wall();

	if (!message)
		return false;
	if (message->options.ttl != NEVER) {
		nsec_t left = CLAMP(record->note, wall - message->options.grace,
		                    wall + message->options.ttl) -
		              wall;

		message->wall_expires = record->note;
		message->expires = MAX(record->now + left, 1);
	}
	post(record, message);
	return true;
}

static bool restore_message(struct restoring *record)
{
	const char *name = next_word(record);
	nsec_t wall_expires = strtoll(next_word(record), NULL, 10);
	struct message *message = read_message(record, name);

	if (!message)
		return false;
	message->expires = note_as_time(record);
	message->wall_expires = wall_expires;
	post(record, message);
	return true;
}

static bool restore_cells(struct restoring *record)
{
	const struct surface *surface = record->target.zone->surface;
	struct message *message =
		message_create_cells(MAIN_MESSAGE, OWNER_CLIENT, PRIORITY_NORMAL, surface);
	char *shape = records_describe_shape(surface);
	bool ok = strcmp(next_word(record), shape) == 0;

	for (int plane = 0; ok && plane < COLOUR_PLANES; plane++)
		ok = picture_parse(&message->cells, BIT(plane), next_word(record), &record->error);
	if (ok)
		post(record, message);
	else
		message_destroy(message);
	free(shape);
	return ok;
}

static bool restore_lamp(struct restoring *record)
{
	struct zone *zone = record->target.zone;
	struct lamp lamp = {.is_set = true, .expires = record->note ? note_as_time(record) : 0};
	unsigned cell;

	if (!next_number(record, zone->surface->width - 1, &cell) ||
	    !next_number(record, COLOUR_ANY, &lamp.colour) ||
	    !next_number(record, BLINK_FAST, &lamp.blink))
		return false;
	zone_set_lamp(zone, CLIENT_LAMPS, cell, lamp);
	return true;
}

static bool restore_modes(struct restoring *record)
{
	struct zone *zone = record->target.zone;
	struct zone_modes modes = {0};
	unsigned cell, has_written, counts_down;

	if (!next_number(record, COLOUR_ANY, &modes.colour) ||
	    !next_number(record, BLINK_FAST, &modes.blink) ||
	    !next_number(record, MAX_CELLS, &cell) || !next_number(record, 1, &has_written) ||
	    !next_number(record, 1, &counts_down))
		return false;
	modes.pointer = (struct pointer){cell % zone->surface->width, has_written, counts_down};
	zone_set_modes(zone, modes);
	return true;
}

static bool restore_dismiss(struct restoring *record)
{
	const char *name = next_word(record);
	struct zone *zone = record->target.zone;
	struct message *message = zone_find(zone, name, OWNER_RULE);

	if (message && record->note > record->now)
		zone_expire_at(zone, message, record->note);
	else if (record->note <= record->now)
		zone_dismiss(zone, message ? message : zone_find(zone, name, OWNER_CONFIG),
		             record->now);
	return true;
}

static bool restore_set(struct restoring *record)
{
	const char *name = next_word(record);
	char *text = text_clean(record->rest);
	bool ok = values_push(record->app->values, name, text, note_as_time(record),
	                      &record->error) == PUSH_DONE;

	free(text);
	return ok;
}

static bool restore_extremes(struct restoring *record)
{
	struct extremes extremes = {.valid_from = record->note, .has_numbers = true};
	const char *name = next_word(record);
	struct value_info info;

	if (!parse_real(next_word(record), &extremes.min, &record->error) ||
	    !parse_real(next_word(record), &extremes.max, &record->error) ||
	    !next_number(record, VALUE_MAX_DECIMALS, &extremes.decimals))
		return false;

	time_t midnight = strtoll(next_word(record), NULL, 10);

	for (size_t i = 0; values_describe(record->app->values, i, &info); i++) {
		char *source =
			strcasecmp(info.name, name) == 0 ? records_describe_source(&info) : NULL;

		if (source && strcmp(source, record->rest) == 0)
			values_restore_extremes(record->app->values, name, &extremes, midnight);
		free(source);
	}
	return true;
}

static bool restore_rule(struct restoring *record)
{
	const char *name = next_word(record);
	const char *value = strsep(&record->rest, " ");
	struct rule *rule = record->rest ? rules_find(record->app, name, value) : NULL;
	struct rule_state state = {.missing_since = note_as_time(record)};

	if (!rule || !next_number(record, LEVEL_BAD, &state.measured) ||
	    !next_number(record, LEVEL_BAD, &state.level))
		return false;
	rule->state = state;
	rule_show(rule, rules_zone(record->app, rule), record->now);
	return true;
}

enum {
	HAS_TARGET = 1 << 0,
	IS_SETTING = 1 << 1,
	IS_MESSAGE = 1 << 2,
	IS_ALERT = 1 << 3, /* so it waits, as a setting does, if it cannot be applied */
};

static const struct record_kind {
	const char *name;
	bool (*restore)(struct restoring *record);
	unsigned flags;
} kinds[] = {
	{"store", restore_store, IS_SETTING},
	{"stored", restore_stored, IS_SETTING},
	{"autoreset", restore_autoreset, IS_SETTING},
	{"brightness", restore_brightness, HAS_TARGET | IS_SETTING},
	{"select", restore_select, HAS_TARGET | IS_SETTING},
	{"glyph", restore_glyph, HAS_TARGET | IS_SETTING},
	{"post", restore_post, HAS_TARGET | IS_SETTING | IS_MESSAGE},
	{"message", restore_message, HAS_TARGET | IS_MESSAGE},
	{"alert", restore_message, HAS_TARGET | IS_MESSAGE | IS_ALERT},
	{"cells", restore_cells, HAS_TARGET | IS_MESSAGE},
	{"lamp", restore_lamp, HAS_TARGET},
	{"modes", restore_modes, HAS_TARGET},
	{"level", restore_level, HAS_TARGET},
	{"power", restore_power, HAS_TARGET},
	{"set", restore_set, 0},
	{"extremes", restore_extremes, 0},
	{"rule", restore_rule, 0},
	{"dismiss", restore_dismiss, HAS_TARGET},
};

static bool restore_unknown(struct restoring *record)
{
	return fail(&record->error, "this release does not know that kind of record");
}

/* One that a later release may know is kept for it. */
static const struct record_kind *kind_of(const struct saved *record)
{
	static const struct record_kind unknown = {"", restore_unknown, IS_SETTING};
	size_t length = strcspn(record->request, " ");

	FOR_EACH(kind, kinds, ARRAY_SIZE(kinds))
		if (strlen(kind->name) == length &&
		    strncmp(kind->name, record->request, length) == 0)
			return kind;
	return &unknown;
}

bool record_is_setting(const struct saved *record)
{
	return kind_of(record)->flags & IS_SETTING;
}

bool record_is_message(const struct saved *record, const char *display, const char *name)
{
	if (!(kind_of(record)->flags & IS_MESSAGE))
		return false;
	if (!display)
		return true;

	/* The key is KIND DISPLAY.ZONE NAME. */
	const char *target = strchr(record->key, ' '), *last = strrchr(record->key, ' ');
	size_t length = strlen(display);

	return target != last && strncasecmp(target + 1, display, length) == 0 &&
	       target[1 + length] == '.' && strcasecmp(last + 1, name) == 0;
}

/* An alert whose zone has gone moves to the first zone of its display, if that has room for it. */
static bool find_zone(struct restoring *record, const struct record_kind *kind)
{
	char *target = parse_word(&record->rest);
	const struct displays *displays = &record->app->displays;

	if (target_find(displays, target ? target : "", &record->target, &record->error))
		return true;
	if (!target || !(kind->flags & IS_ALERT))
		return false;
	target[strcspn(target, ".")] = '\0';
	if (!target_find(displays, target, &record->target, &record->error))
		return false;

	char *name = xstrndup(record->rest, strcspn(record->rest, " "));
	const struct message *other = zone_find(record->target.zone, name, OWNER_CLIENT);

	free(name);
	return !other || (!other->options.is_kept && !message_is_alert(other));
}

/* Returns whether the record is to wait. */
static bool restore(struct app *app, const struct saved *saved)
{
	const struct record_kind *kind = kind_of(saved);
	char *request = xstrdup(saved->request);
	struct restoring record = {app, .note = saved->note, request, clock_now()};

	next_word(&record);

	bool has_place = !(kind->flags & HAS_TARGET) || find_zone(&record, kind);
	bool waits =
		!(has_place && kind->restore(&record)) && kind->flags & (IS_SETTING | IS_ALERT);

	if (waits && (has_place || kind->flags & IS_ALERT))
		log_warning("the saved \"%s\" is kept but does not apply now: %s", saved->key,
		            record.error.text);
	free(request);
	return waits;
}

void records_restore(struct app *app, struct saved_list *records)
{
	struct saved_list waiting = {0};

	FOR_EACH(record, records->items, records->count)
		if (restore(app, record))
			saved_add(&waiting, record);
	saved_finish(records);
	*records = waiting;
	rules_show(app);
}
