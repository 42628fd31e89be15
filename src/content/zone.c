#include "content/zone.h"

#include <string.h>

#include "content/stored.h"
#include "util/alloc.h"

void zone_init(struct zone *zone, const struct surface *surface, struct observer observer)
{
	*zone = (struct zone){surface, observer, surface_create_font(surface), DEFAULT_MODES,
	                      .selected = STORED_COUNT};
	picture_init(&zone->before, surface->width, surface->height);
}

void zone_finish(struct zone *zone)
{
	FOR_EACH(message, zone->messages, zone->count)
		message_destroy(*message);
	free(zone->messages);
	scheduler_finish(&zone->scheduler);
	for (int layer = 0; layer < LAMP_LAYERS; layer++)
		free(zone->lamps[layer]);
	page_finish(&zone->page);
	picture_finish(&zone->before);
	font_destroy(zone->font);
}

void zone_rebind(struct zone *zone, const struct surface *surface)
{
	struct font *old = zone->font;

	zone->surface = surface;
	zone->font = font_copy(old, surface_font(surface, surface_usual_size(surface)));
	font_destroy(old);
	page_finish(&zone->page);
}

/* The messages of one name: an owner's own, and that of another owner. Either may be NULL. */
struct namesakes {
	struct message *own, *other;
};

static struct namesakes find_namesakes(const struct zone *zone, const char *name, enum owner owner)
{
	struct namesakes found = {0};

	FOR_EACH(message, zone->messages, zone->count)
		if (strcasecmp((*message)->name, name) == 0)
			*((*message)->owner == owner ? &found.own : &found.other) = *message;
	return found;
}

static struct message *active_of(struct namesakes both)
{
	if (both.own && !both.own->is_covered && !both.own->is_dismissed)
		return both.own;
	return both.other && !both.other->is_covered && !both.other->is_dismissed ? both.other
	                                                                          : NULL;
}

struct message *zone_find(const struct zone *zone, const char *name, enum owner owner)
{
	return find_namesakes(zone, name, owner).own;
}

struct message *zone_find_active(const struct zone *zone, const char *name)
{
	return active_of(find_namesakes(zone, name, OWNER_CLIENT));
}

static bool stays_under(const struct message *message, const struct message *other)
{
	if (message->is_covered || message->is_dismissed || message->owner == OWNER_CONFIG)
		return true;
	return message->owner == OWNER_RULE && message->options.priority <= other->options.priority;
}

/* Tells the scheduler which of two namesakes now takes part in the turns. */
static void reschedule(struct zone *zone, struct message *was_active, struct namesakes both,
                       nsec_t now)
{
	if (both.own)
		both.own->is_covered = both.other && stays_under(both.own, both.other);
	if (both.other)
		both.other->is_covered = both.own && !both.own->is_covered;
	if (active_of(both) != was_active)
		scheduler_replace(&zone->scheduler, was_active, active_of(both), now);
}

static unsigned changes_by(const struct message *message)
{
	if (!message)
		return 0;
	return (message->owner == OWNER_CLIENT ? CHANGE_SNAPSHOT : 0) |
	       (message_is_alert(message) ? CHANGE_ALERT : 0) |
	       (message->options.is_template ? CHANGE_VALUES_USED : 0);
}

/* Puts a message in place of `both.own`, and returns what that changes. Either may be NULL. */
static unsigned exchange(struct zone *zone, struct namesakes both, struct message *message,
                         nsec_t now)
{
	struct message *old = both.own;
	unsigned changes = changes_by(old) | changes_by(message);
	size_t index = 0;

	while (index < zone->count && zone->messages[index] != old)
		index++;
	if (!old)
		*ARRAY_ADD(zone->messages, zone->count) = message;
	else if (message)
		zone->messages[index] = message;
	else
		memmove(&zone->messages[index], &zone->messages[index + 1],
		        (--zone->count - index) * sizeof(*zone->messages));
	if (old && message)
		message->is_awaited = old->is_awaited;
	if (old && message && old->is_covered && old->owner == OWNER_CLIENT && both.other)
		message->is_covered = message->options.priority < both.other->options.priority;
	if (old && message && old->was_shown && message_equal(old, message))
		message->options.grace = 0;
	if (message && message->options.priority >= PRIORITY_NORMAL &&
	    (!old || !message_equal(old, message)))
		changes |= CHANGE_WAKE;
	if (old && old->options.is_kept)
		changes |= CHANGE_SETTING;
	reschedule(zone, active_of(both), (struct namesakes){message, both.other}, now);
	message_destroy(old);
	return changes;
}

void zone_post(struct zone *zone, struct message *message, nsec_t now)
{
	struct namesakes both = find_namesakes(zone, message->name, message->owner);

	observer_notify(&zone->observer, exchange(zone, both, message, now));
}

void zone_drop(struct zone *zone, struct message *message, nsec_t now)
{
	if (message)
		observer_notify(&zone->observer,
		                exchange(zone, find_namesakes(zone, message->name, message->owner),
		                         NULL, now));
}

void zone_dismiss(struct zone *zone, struct message *message, nsec_t now)
{
	if (!message || message->owner == OWNER_CLIENT ||
	    (message->owner != OWNER_RULE && !message_is_alert(message))) {
		zone_drop(zone, message, now);
		return;
	}

	struct namesakes both = find_namesakes(zone, message->name, message->owner);
	struct message *was_active = active_of(both);

	message->is_dismissed = true;
	message->expires = NEVER;
	reschedule(zone, was_active, both, now);
	observer_notify(&zone->observer, changes_by(message) | CHANGE_SNAPSHOT);
}

void zone_expire_at(struct zone *zone, struct message *message, nsec_t time)
{
	message->expires = MIN(message->expires, time);
	observer_notify(&zone->observer, CHANGE_SNAPSHOT);
}

static void end_lifetime(struct zone *zone, struct message *message, nsec_t now)
{
	if (message->owner == OWNER_RULE) {
		zone_dismiss(zone, message, now);
		return;
	}

	unsigned changes = exchange(zone, find_namesakes(zone, message->name, message->owner),
	                            message_create_expired(message), now);

	/* The state file has the time at which this was to happen, and need not be written. */
	observer_notify(&zone->observer, changes & ~CHANGE_SETTING);
}

nsec_t zone_expire(struct zone *zone, nsec_t now)
{
	nsec_t next = NEVER;

	for (size_t i = zone->count; i-- > 0;) {
		nsec_t deadline = message_deadline(zone->messages[i]);

		if (deadline <= now)
			end_lifetime(zone, zone->messages[i], now);
		else
			next = MIN(next, deadline);
	}
	FOR_EACH(lamp, zone->lamps[CLIENT_LAMPS], zone->surface->width) {
		if (lamp->expires > now)
			next = MIN(next, lamp->expires);
		else if (lamp->expires)
			*lamp = (struct lamp){0};
	}
	return next;
}

void zone_await(struct zone *zone, struct message *message)
{
	message->is_awaited = true;
	observer_notify(&zone->observer, 0);
}

bool zone_turn_page(struct zone *zone, bool is_forward, nsec_t now)
{
	bool has_turned = scheduler_turn(&zone->scheduler, is_forward, now);

	observer_notify(&zone->observer, 0);
	return has_turned;
}

void zone_set_lamp(struct zone *zone, enum lamp_layer layer, unsigned cell, struct lamp lamp)
{
	if (!zone->lamps[layer])
		zone->lamps[layer] = xcalloc(zone->surface->width, sizeof(struct lamp));
	zone->lamps[layer][cell] = lamp;
	observer_notify(&zone->observer, layer == CLIENT_LAMPS ? CHANGE_SNAPSHOT : 0);
}

void zone_reset_lamps(struct zone *zone, enum lamp_layer layer)
{
	if (!zone->lamps[layer])
		return;
	free(zone->lamps[layer]);
	zone->lamps[layer] = NULL;
	observer_notify(&zone->observer, layer == CLIENT_LAMPS ? CHANGE_SNAPSHOT : 0);
}

void zone_set_modes(struct zone *zone, struct zone_modes modes)
{
	zone->modes = modes;
	observer_notify(&zone->observer, CHANGE_SNAPSHOT);
}

unsigned zone_parse_glyph(const struct zone *zone, char *text, uint32_t *masks, struct error *error)
{
	const struct surface *surface = zone->surface;
	uint32_t max = UINT32_MAX >> (MASK_BITS - surface_glyph_bits(surface));

	return parse_hex_list(text, max, masks, surface->kind->glyph_width, error);
}

bool zone_set_glyph(struct zone *zone, uint32_t code, const uint32_t *masks, unsigned width)
{
	font_set(zone->font, code, masks, width);
	if (font_count(zone->font) > MAX_GLYPHS) {
		font_set(zone->font, code, NULL, 0);
		return false;
	}
	page_finish(&zone->page);
	observer_notify(&zone->observer, CHANGE_SETTING);
	return true;
}

void zone_clear(struct zone *zone, nsec_t now)
{
	struct zone_modes modes = zone->modes;

	modes.pointer = (struct pointer){.counts_down = modes.pointer.counts_down};
	zone_drop(zone, zone_find(zone, MAIN_MESSAGE, OWNER_CLIENT), now);
	zone_reset_lamps(zone, CLIENT_LAMPS);
	zone_set_modes(zone, modes);
}
