#include "state/records.h"

#include <inttypes.h>
#include <string.h>

#include "sources/pushed.h"
#include "sources/type.h"
#include "util/alloc.h"
#include "util/text.h"

struct dump {
	struct saved_list *records;
	bool is_snapshot;
};

/* Takes the key over. The format gives the arguments, each after a blank. */
PRINTF(4, 5)
static void add(const struct dump *dump, char *key, int64_t note, const char *format, ...)
{
	struct buffer request = {0};
	va_list arguments;

	buffer_add_text(&request, key);
	va_start(arguments, format);
	buffer_vprintf(&request, format, arguments);
	va_end(arguments);
	*ARRAY_ADD(dump->records->items, dump->records->count) =
		(struct saved){key, note, buffer_take(&request)};
}

static int64_t note_of(nsec_t time)
{
	return time == NEVER ? 0 : time;
}

static void dump_text(const struct dump *dump, const char *target, const struct message *message)
{
	struct message_options options = message->options;
	struct buffer words = {0};

	/* The state file must not change just because a message has been seen. */
	if (message->was_shown && !options.is_kept)
		options.grace = 0;
	options_format(&options, &words);
	buffer_printf(&words, " -- %s", message->text);
	if (options.is_kept)
		add(dump, xasprintf("post %s %s", target, message->name), message->wall_expires,
		    "%s", words.data);
	if (dump->is_snapshot)
		add(dump,
		    xasprintf("%s %s %s", message_is_alert(message) ? "alert" : "message", target,
		              message->name),
		    note_of(message->expires), " %" PRId64 "%s", message->wall_expires, words.data);
	buffer_finish(&words);
}

char *records_describe_shape(const struct surface *surface)
{
	return xasprintf("%s/%ux%u", field_type_names()[surface->field->type], surface->width,
	                 surface->height);
}

static void dump_cells(const struct dump *dump, const char *target, const struct zone *zone,
                       const struct message *message)
{
	char *shape = records_describe_shape(zone->surface);
	struct buffer planes = {0};

	for (int plane = 0; plane < COLOUR_PLANES; plane++) {
		buffer_add_text(&planes, " ");
		picture_format(&message->cells, BIT(plane), &planes);
	}
	add(dump, xasprintf("cells %s", target), 0, " %s%s", shape, planes.data);
	buffer_finish(&planes);
	free(shape);
}

static void dump_message(const struct dump *dump, const char *target, const struct zone *zone,
                         const struct message *message)
{
	if (message->owner == OWNER_CLIENT && message->text &&
	    (dump->is_snapshot || message->options.is_kept))
		dump_text(dump, target, message);
	else if (!dump->is_snapshot)
		return;
	else if (message->owner == OWNER_CLIENT)
		dump_cells(dump, target, zone, message);
	else if (message->is_dismissed ||
	         (message->owner == OWNER_RULE && message->expires != NEVER))
		add(dump, xasprintf("dismiss %s %s", target, message->name),
		    message->is_dismissed ? 1 : message->expires, "%s", "");
}

static void dump_glyphs(const struct dump *dump, const char *target, const struct font *font)
{
	for (size_t i = 0; font && i < font_count(font); i++) {
		struct glyph glyph = font_at(font, i);
		struct buffer masks = {0};

		FOR_EACH(mask, glyph.masks, glyph.width)
			buffer_printf(&masks, " %X", *mask);
		add(dump, xasprintf("glyph %s U+%04X", target, glyph.code), 0, "%s", masks.data);
		buffer_finish(&masks);
	}
}

static void dump_lamps_and_modes(const struct dump *dump, const char *target,
                                 const struct zone *zone)
{
	const struct zone_modes *modes = &zone->modes;
	const struct pointer *pointer = &modes->pointer;
	const struct lamp *lamps = zone->lamps[CLIENT_LAMPS];

	for (unsigned i = 0; lamps && i < zone->surface->width; i++)
		if (lamps[i].is_set)
			add(dump, xasprintf("lamp %s %u", target, i), lamps[i].expires, " %u %u",
			    lamps[i].colour, lamps[i].blink);
	if (modes->colour != DEFAULT_MODES.colour || modes->blink || pointer->cell ||
	    pointer->has_written || pointer->counts_down)
		add(dump, xasprintf("modes %s", target), 0, " %u %u %u %d %d", modes->colour,
		    modes->blink, pointer->cell, pointer->has_written, pointer->counts_down);
}

static void dump_zone(const struct dump *dump, const struct display *display,
                      const struct zone *zone)
{
	char *target = xasprintf("%s.%s", display->config->name, zone->surface->name);

	if (zone->has_chosen)
		add(dump, xasprintf("select %s", target), display->config->stored,
		    zone->selected == STORED_COUNT ? " none" : " %u", zone->selected);
	dump_glyphs(dump, target, zone->font);
	FOR_EACH(message, zone->messages, zone->count)
		dump_message(dump, target, zone, *message);
	if (dump->is_snapshot)
		dump_lamps_and_modes(dump, target, zone);
	free(target);
}

static void dump_brightness(const struct dump *dump, const struct display *display)
{
	const struct brightness *brightness = &display->brightness;
	const struct display_config *config = display->config;

	if (brightness->is_chosen && !config->schedule.count)
		add(dump, xasprintf("brightness %s", config->name), config->brightness,
		    brightness->is_auto ? " auto" : " %u", brightness->level);
	else if (brightness->is_chosen && dump->is_snapshot)
		add(dump, xasprintf("level %s", config->name), brightness->scheduled,
		    brightness->is_auto ? " auto" : " %u", brightness->level);
	if (brightness->is_off && dump->is_snapshot)
		add(dump, xasprintf("power %s", config->name), 0, " off");
}

char *records_describe_source(const struct value_info *info)
{
	const struct source_config *config = info->config;

	if (!config)
		return xstrdup(info->type);

	char *raw =
		xasprintf("%s/%g/%g/%g/%g/%d/%u/%s/%s/", info->type, config->scale, config->offset,
	                  config->lowest, config->highest, config->is_fahrenheit,
	                  config->adc.channel, config->path, config->label);
	char *clean = text_clean(raw);

	free(raw);
	return clean;
}

static void dump_values(const struct dump *dump, const struct values *values)
{
	struct value_info info;

	for (size_t i = 0; values_describe(values, i, &info); i++) {
		const struct extremes *extremes = info.extremes;

		if (info.pushed)
			add(dump, xasprintf("set %s", info.name), note_of(info.pushed->expiry),
			    " %s", info.pushed->text);
		if (!extremes || !extremes->has_numbers)
			continue;

		char *source = records_describe_source(&info);

		add(dump, xasprintf("extremes %s", info.name), extremes->valid_from,
		    " %.17g %.17g %u %" PRId64 " %s", extremes->min, extremes->max,
		    extremes->decimals, (int64_t)values_midnight(values), source);
		free(source);
	}
}

static void dump_rules(const struct dump *dump, const struct app *app)
{
	FOR_EACH(rule, app->rules, app->rule_count) {
		const struct rule_state *state = &rule->state;

		add(dump, xasprintf("rule %s", rule->name), note_of(state->missing_since),
		    " %s %u %u", rule->value, state->measured, state->level);
	}
}

/* Records are restored in this order, so what a record builds on comes before it. */
void records_dump(const struct app *app, bool is_snapshot, struct saved_list *records)
{
	const struct dump dump = {records, is_snapshot};

	for (unsigned i = 0; i < STORED_COUNT; i++) {
		const struct stored_slot *slot = &app->stored.slots[i];

		if (slot->written)
			add(&dump, xasprintf("store %u", i), slot->is_deleted, " %s",
			    slot->written);
	}
	if (app->stored.is_off)
		add(&dump, xstrdup("stored"), 0, " off");
	if (!values_get_autoreset(app->values))
		add(&dump, xstrdup("autoreset"), 0, " off");
	if (is_snapshot) {
		dump_values(&dump, app->values);
		dump_rules(&dump, app);
	}
	FOR_EACH(display, app->displays.all, app->displays.count) {
		dump_brightness(&dump, *display);
		FOR_EACH(zone, (*display)->content.zones, (*display)->content.zone_count)
			dump_zone(&dump, *display, zone);
	}
}

void records_dump_leaving(const struct app *app, const struct config *config,
                          struct saved_list *records)
{
	const struct dump dump = {records, true};

	FOR_EACH(display, app->displays.all, app->displays.count) {
		const struct display_config *next =
			config_find_display(config, (*display)->config->name);

		if (!next)
			dump_brightness(&dump, *display);
		FOR_EACH(zone, (*display)->content.zones, (*display)->content.zone_count)
			if (!next || !display_config_find_like(next, zone->surface))
				dump_zone(&dump, *display, zone);
	}
}
