#include "sources/units.h"

#include <stdio.h>
#include <string.h>

#include "sources/demand.h"
#include "sources/manager.h"
#include "sources/name.h"
#include "util/alloc.h"
#include "util/log.h"
#include "util/loop.h"

#define FIRST_RETRY (250 * MILLISECOND)
#define SLOWEST_RETRY (8 * SECOND)

/* The one named FAILED_UNITS stands for their number. */
struct unit {
	struct units *units;
	char *value_name;
	const char *name; /* the end of value_name */
	char *id, *path;  /* systemd's, for the name may be an alias; NULL until it has said */
	struct value value;
	struct demand demand;
	sd_bus_slot *call;
};

struct units {
	void (*on_news)(void *data);
	void *data;
	struct manager manager;
	struct unit *items[MAX_UNITS];
	size_t count;
	sd_event_source *pending_timer, *connect_timer, *drop_timer;
	nsec_t retry;       /* 0 unless systemd is out of reach */
	struct error cause; /* why it is */
};

static struct value missing(const char *cause)
{
	return (struct value){VALUE_MISSING, .text = cause};
}

static void forget_answer(struct unit *unit)
{
	unit->call = sd_bus_slot_unref(unit->call);
	free(unit->id);
	free(unit->path);
	unit->id = unit->path = NULL;
}

static void destroy_unit(struct unit *unit)
{
	forget_answer(unit);
	free(unit->value_name);
	free(unit);
}

static void drop_unit(struct units *units, size_t index)
{
	destroy_unit(units->items[index]);
	memmove(&units->items[index], &units->items[index + 1],
	        (--units->count - index) * sizeof(*units->items));
}

static void notify(struct units *units)
{
	units->on_news(units->data);
}

/* Drops the units whose demand has ended, and with the last one the connection. */
static int drop_unused_units(sd_event_source *timer, uint64_t time UNUSED, void *data)
{
	struct units *units = data;
	nsec_t now = clock_now(), next = NEVER;
	size_t before = units->count;

	for (size_t i = units->count; i-- > 0;) {
		const struct demand *demand = &units->items[i]->demand;

		if (demand_has_ended(demand, now))
			drop_unit(units, i);
		else if (!demand->is_standing)
			next = MIN(next, demand->until);
	}
	loop_set_timer(timer, next);
	if (units->count == 0) {
		manager_disconnect(&units->manager);
		loop_set_timer(units->connect_timer, NEVER);
		units->retry = 0;
	}
	if (units->count != before)
		notify(units);
	return 0;
}

static void on_loss(const char *cause, void *data)
{
	struct units *units = data;

	if (!units->retry)
		log_warning("the states of units are missing: %s", cause);
	error_set(&units->cause, "%s", cause);
	for (size_t i = 0; i < units->count; i++) {
		forget_answer(units->items[i]);
		units->items[i]->value = missing(units->cause.text);
	}
	manager_disconnect(&units->manager);
	units->retry = CLAMP(2 * units->retry, FIRST_RETRY, SLOWEST_RETRY);
	loop_set_timer(units->connect_timer, clock_now() + units->retry);
	notify(units);
}

static const char *simplify_state(const char *state)
{
	static const char *const steady[] = {"active", "failed", "inactive"};

	for (size_t i = 0; i < ARRAY_SIZE(steady); i++)
		if (strcmp(state, steady[i]) == 0)
			return steady[i];
	return "changing";
}

static struct value read_state(struct unit *unit, sd_bus_message *reply)
{
	const char *id, *state = "inactive", *path;
	int found = sd_bus_message_enter_container(reply, 'a', "(ssssssouso)");

	if (found > 0)
		found = sd_bus_message_read(reply, "(ssssssouso)", &id, NULL, NULL, &state, NULL,
		                            NULL, &path, NULL, NULL, NULL);
	if (found > 0 && !unit->id) {
		unit->id = xstrdup(id);
		unit->path = xstrdup(path);
	}
	if (found < 0 || !unit->id)
		return missing("systemd does not take that as a unit's name");
	return (struct value){VALUE_WORD, .text = simplify_state(state)};
}

static struct value read_count(struct unit *unit, sd_bus_message *reply)
{
	uint32_t count;

	if (!unit->path)
		unit->path = xstrdup(MANAGER_PATH);
	if (sd_bus_message_read(reply, "v", "u", &count) <= 0)
		return missing("systemd does not count failed units");
	return (struct value){VALUE_NUMBER, count, 0, .text = ""};
}

static int on_reply(sd_bus_message *reply, void *data, sd_bus_error *error UNUSED)
{
	struct unit *unit = data;
	struct units *units = unit->units;

	unit->call = sd_bus_slot_unref(unit->call);
	if (!sd_bus_message_is_method_error(reply, SD_BUS_ERROR_INVALID_ARGS) &&
	    !manager_check_reply(&units->manager, reply))
		return 0;
	unit->value = *unit->name ? read_state(unit, reply) : read_count(unit, reply);
	if (units->retry)
		log_info("the states of units are back");
	units->retry = 0;
	notify(units);
	return 0;
}

/*
 * Asking by name resolves an alias, but it loads the unit, which is signalled as a change. So later
 * calls ask by pattern, which lists only a unit that is loaded, as any but an inactive one is.
 * A call fails to leave only on a connection that is closing, which on_loss will hear of.
 */
static void ask(struct unit *unit)
{
	sd_bus *bus = unit->units->manager.bus;

	if (!*unit->name)
		sd_bus_call_method_async(bus, &unit->call, MANAGER_NAME, MANAGER_PATH,
		                         "org.freedesktop.DBus.Properties", "Get", on_reply, unit,
		                         "ss", MANAGER_INTERFACE, "NFailedUnits");
	else if (!unit->id)
		sd_bus_call_method_async(bus, &unit->call, MANAGER_NAME, MANAGER_PATH,
		                         MANAGER_INTERFACE, "ListUnitsByNames", on_reply, unit,
		                         "as", 1, unit->name);
	else
		sd_bus_call_method_async(bus, &unit->call, MANAGER_NAME, MANAGER_PATH,
		                         MANAGER_INTERFACE, "ListUnitsByPatterns", on_reply, unit,
		                         "asas", 0, 1, unit->id);
}

static void on_change(const char *path, void *data)
{
	struct units *units = data;

	for (size_t i = 0; i < units->count; i++) {
		struct unit *unit = units->items[i];

		/* A reply that is still to come is newer than this signal. */
		if (unit->call)
			continue;
		if (!path)
			forget_answer(unit);
		if (!path || (unit->path && strcmp(path, unit->path) == 0))
			ask(unit);
	}
}

static int on_connect_time(sd_event_source *timer, uint64_t time UNUSED, void *data)
{
	struct units *units = data;
	struct error error;

	if (!manager_connect(&units->manager, sd_event_source_get_event(timer), &error))
		on_loss(error.text, units);
	else
		for (size_t i = 0; i < units->count; i++)
			ask(units->items[i]);
	return 0;
}

static int on_pending_time(sd_event_source *timer UNUSED, uint64_t time UNUSED, void *data)
{
	struct units *units = data;

	for (size_t i = 0; i < units->count; i++)
		if (units->items[i]->value.kind == VALUE_PENDING)
			units->items[i]->value = missing("systemd has not answered yet");
	notify(units);
	return 0;
}

static struct unit *add_unit(struct units *units, const char *name)
{
	struct unit *unit = xcalloc(1, sizeof(*unit));

	unit->units = units;
	unit->value_name = xasprintf(UNIT_PREFIX "%s", name);
	unit->name = unit->value_name + strlen(UNIT_PREFIX);
	unit->value = units->retry
	                      ? missing(units->cause.text)
	                      : (struct value){VALUE_PENDING, .text = "systemd is being asked"};
	units->items[units->count++] = unit;
	if (units->manager.bus)
		ask(unit);
	else if (!units->retry)
		loop_set_timer(units->connect_timer, 0);
	if (sd_event_source_get_enabled(units->pending_timer, NULL) == 0)
		loop_set_timer(units->pending_timer, clock_now() + PENDING_TIME);
	return unit;
}

static struct unit *find_unit(const struct units *units, const char *name)
{
	for (size_t i = 0; i < units->count; i++)
		if (strcmp(units->items[i]->name, name) == 0)
			return units->items[i];
	return NULL;
}

void units_use(struct units *units, const char *name, nsec_t until)
{
	struct unit *unit = find_unit(units, name);

	/* A standing demand goes before a unit that was only asked about. */
	for (size_t i = units->count;
	     !unit && until == NEVER && units->count == MAX_UNITS && i-- > 0;)
		if (!units->items[i]->demand.is_standing)
			drop_unit(units, i);
	if (!unit && units->count < MAX_UNITS)
		unit = add_unit(units, name);
	if (unit)
		demand_add(&unit->demand, until);
	if (until != NEVER)
		loop_set_timer(units->drop_timer, 0);
}

void units_release(struct units *units)
{
	for (size_t i = 0; i < units->count; i++)
		units->items[i]->demand.is_standing = false;
	if (units->count)
		loop_set_timer(units->drop_timer, 0);
}

struct value units_get(const struct units *units, const char *name)
{
	const struct unit *unit = find_unit(units, name);

	if (unit)
		return unit->value;
	return missing(units->count == MAX_UNITS ? "too many units are being followed"
	                                         : "it is not in use");
}

bool units_describe(const struct units *units, size_t index, struct value_info *info)
{
	for (size_t i = 0; i < units->count; i++) {
		const struct unit *unit = units->items[i];

		if (*unit->name && index-- == 0) {
			*info = (struct value_info){unit->value_name,
			                            "unit",
			                            "",
			                            .is_read = true,
			                            .has_failed = unit->value.kind == VALUE_MISSING,
			                            .value = unit->value};
			return true;
		}
	}
	return false;
}

struct units *units_create(sd_event *event, void (*on_news)(void *data), void *data)
{
	struct units *units = xcalloc(1, sizeof(*units));

	units->on_news = on_news;
	units->data = data;
	units->manager = (struct manager){on_change, on_loss, .data = units};
	units->pending_timer = loop_add_timer(event, on_pending_time, units);
	units->connect_timer = loop_add_timer(event, on_connect_time, units);
	units->drop_timer = loop_add_timer(event, drop_unused_units, units);
	loop_set_timer(units->pending_timer, NEVER);
	return units;
}

void units_destroy(struct units *units)
{
	for (size_t i = 0; i < units->count; i++)
		destroy_unit(units->items[i]);
	manager_disconnect(&units->manager);
	sd_event_source_disable_unref(units->pending_timer);
	sd_event_source_disable_unref(units->connect_timer);
	sd_event_source_disable_unref(units->drop_timer);
	free(units);
}
