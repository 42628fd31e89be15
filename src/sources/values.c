#include "sources/values.h"

#include <string.h>

#include "sources/name.h"
#include "sources/pushed.h"
#include "sources/source_set.h"
#include "sources/units.h"
#include "sources/wallclock.h"
#include "util/alloc.h"
#include "util/loop.h"

struct values {
	sd_event *event;
	void (*listener)(void *data);
	void *data;
	sd_event_source *timer; /* calls the listener */
	nsec_t call_time;

	struct source_set sources;
	struct pushed_list pushed;
	struct units *units;
	bool wants_extremes;
	struct histories histories;
	unsigned revision;

	struct wall_clock *wall_clock;
	bool is_autoreset;
	time_t midnight; /* the coming one */
};

static void call_listener_by(struct values *values, nsec_t time)
{
	if (time >= values->call_time)
		return;
	values->call_time = time;
	loop_set_timer(values->timer, time);
}

/* Each value starts again from what it was at the time `when`. */
static bool reset_extremes(struct values *values, const char *name, nsec_t when)
{
	struct value_info info;
	bool found = !name;

	for (size_t i = 0; values_describe(values, i, &info); i++) {
		if (info.extremes && (!name || strcasecmp(name, info.name) == 0)) {
			extremes_reset((struct extremes *)info.extremes,
			               info.pushed ? pushed_get(info.pushed, when) : info.value);
			found = true;
		}
	}
	values->revision++;
	call_listener_by(values, 0);
	return found;
}

static nsec_t monotonic_midnight(const struct values *values)
{
	return clock_now() - clock_wall() + values->midnight * SECOND;
}

/* Midnight has no timer unless an extreme is wanted, so this comes before each change of one. */
static void pass_midnight(struct values *values)
{
	time_t today = clock_wall() / SECOND;

	if (today < values->midnight)
		return;
	if (values->is_autoreset)
		reset_extremes(values, NULL, monotonic_midnight(values));
	values->midnight = next_midnight(today);
}

/* Sets the timer for the next time at which a value changes by itself. */
static void await_changes(struct values *values, nsec_t now)
{
	struct value_info info;

	if (values->wants_extremes && values->is_autoreset)
		call_listener_by(values, monotonic_midnight(values));
	for (size_t i = 0; values->wants_extremes && values_describe(values, i, &info); i++)
		if (info.extremes && info.extremes->valid_from > now)
			call_listener_by(values, info.extremes->valid_from);
	FOR_EACH(pushed, values->pushed.items, values->pushed.count)
		if (pushed->expiry > now)
			call_listener_by(values, pushed->expiry);
}

static void record_histories(struct values *values)
{
	FOR_EACH(history, values->histories.all, values->histories.count) {
		struct value value = values_get(values, history->name);

		history_add(history, &value, clock_now());
	}
}

static int on_timer(sd_event_source *timer, uint64_t time UNUSED, void *data)
{
	struct values *values = data;

	pass_midnight(values);
	values->call_time = NEVER;
	loop_set_timer(timer, NEVER);
	await_changes(values, clock_now());
	record_histories(values);
	values->listener(values->data);
	return 0;
}

void values_flush(struct values *values)
{
	if (values->call_time != NEVER && values->call_time <= clock_now())
		on_timer(values->timer, 0, values);
}

static void on_reading(struct source *source, void *data)
{
	struct values *values = data;

	pass_midnight(values);
	values->revision += extremes_add(&source->extremes, source->gauge.value, clock_now());
	call_listener_by(values, 0);
}

static void on_wall_clock(void *data)
{
	struct values *values = data;

	pass_midnight(values);
	values->midnight = next_midnight(clock_wall() / SECOND);
	call_listener_by(values, 0);
}

static void feed_source(struct values *values, struct source *source)
{
	if (source->is_read && source->config.type == &failed_type)
		source_feed(source, units_get(values->units, FAILED_UNITS));
}

static void on_units(void *data)
{
	struct values *values = data;

	for (size_t i = 0; i < values->sources.current.count; i++)
		feed_source(values, values->sources.current.items[i]);
	call_listener_by(values, 0);
}

static void use_source(struct values *values, struct source *source, nsec_t until)
{
	bool was_read = source->is_read;

	source_use(source, until);
	if (source->config.type == &failed_type)
		units_use(values->units, FAILED_UNITS, until);
	if (!was_read)
		feed_source(values, source);
}

void values_configure(struct values *values, const struct source_config *configs, size_t count)
{
	source_set_configure(&values->sources, values->event, configs, count, on_reading, values);
	for (size_t i = 0; i < values->sources.current.count; i++) {
		struct source *source = values->sources.current.items[i];

		pushed_remove(&values->pushed, source->config.name);
		if (source->config.is_always_read)
			use_source(values, source, NEVER);
	}
	call_listener_by(values, 0);
}

static void use(struct values *values, const char *text, nsec_t until)
{
	struct source *source;
	struct name name;

	if (!name_parse(text, &name, &(struct error){0}))
		return;
	if (name.part == PART_UNIT)
		units_use(values->units, name.stem, until);
	else if ((source = source_set_find(&values->sources, name.stem)))
		use_source(values, source, until);
	values->wants_extremes |=
		until == NEVER && (name.part == PART_MIN || name.part == PART_MAX);
}

struct samples values_get_history(const struct values *values, const char *name, nsec_t span)
{
	return histories_read(&values->histories, name, span, clock_now());
}

void values_want(struct values *values, const struct value_uses *uses)
{
	units_release(values->units);
	values->wants_extremes = false;
	for (size_t i = 0; i < values->sources.current.count; i++) {
		struct source *source = values->sources.current.items[i];

		source->demand.is_standing = false;
		if (source->config.is_always_read)
			use_source(values, source, NEVER);
	}
	FOR_EACH(each, uses->items, uses->count)
		use(values, each->name, NEVER);
	histories_want(&values->histories, uses);
	record_histories(values);
	pass_midnight(values);
	await_changes(values, clock_now());
}

struct value values_get(const struct values *values, const char *text)
{
	static const struct value unknown = {VALUE_UNKNOWN, .text = "there is no such value"};
	struct name name;
	struct error error;

	if (!name_parse(text, &name, &error))
		return unknown;
	if (name.part == PART_UNIT)
		return units_get(values->units, name.stem);

	const struct source *source = source_set_find(&values->sources, name.stem);
	const struct pushed *pushed = source ? NULL : pushed_find(&values->pushed, name.stem);

	if (!source && !pushed)
		return unknown;
	if (name.part == PART_MIN || name.part == PART_MAX) {
		struct value extreme = extremes_get(source ? &source->extremes : &pushed->extremes,
		                                    name.part == PART_MAX, clock_now());

		extreme.unit = source ? source_config_unit(&source->config) : 0;
		return extreme;
	}
	if (name.part == PART_USED || name.part == PART_TOTAL)
		return source ? gauge_size(&source->gauge, name.part == PART_TOTAL) : NO_SIZE;
	if (pushed)
		return pushed_get(pushed, clock_now());
	return name.part == PART_RAW ? source->gauge.raw : source->gauge.value;
}

struct value values_query(struct values *values, const char *name)
{
	pass_midnight(values);
	use(values, name, clock_now() + MINUTE);
	return values_get(values, name);
}

static bool check_pushed_name(const struct values *values, const char *name, struct error *error)
{
	const struct source *source = source_set_find(&values->sources, name);

	if (source)
		return fail(error, "\"%s\" comes from a source of type %s; choose another name",
		            name, source->config.type->name);
	if (strcasecmp(name, "unit") == 0)
		return fail(error, "\"%s\" is kept for systemd's units; choose another name", name);
	return parse_name(name, error);
}

enum push_result values_push(struct values *values, const char *name, const char *text,
                             nsec_t expiry, struct error *error)
{
	if (!check_pushed_name(values, name, error))
		return PUSH_REFUSED;
	pass_midnight(values);

	struct pushed *pushed = pushed_find(&values->pushed, name);

	if (!text) {
		pushed_remove(&values->pushed, name);
	} else if (pushed || (pushed = pushed_add(&values->pushed, name, clock_now()))) {
		pushed_set(pushed, text, expiry, clock_now());
	} else {
		error_set(error, "there are %d pushed values already; unset one", MAX_VALUES);
		return PUSH_FULL;
	}
	values->revision++;
	call_listener_by(values, 0);
	return PUSH_DONE;
}

void values_forget(struct values *values)
{
	pushed_finish(&values->pushed);
	reset_extremes(values, NULL, clock_now());
}

unsigned values_revision(const struct values *values)
{
	return values->revision;
}

bool values_describe(const struct values *values, size_t index, struct value_info *info)
{
	if (index < values->sources.current.count) {
		const struct source *source = values->sources.current.items[index];
		bool is_configured = index < values->sources.configured_count;

		*info = (struct value_info){
			.name = source->config.name,
			.type = source->config.type->name,
			.summary = is_configured ? "" : source->config.type->summary,
			.is_configured = is_configured,
			.is_read = source->is_read,
			.has_failed = source->gauge.has_failed,
			.value = source->gauge.value,
			.config = &source->config,
			.extremes = &source->extremes,
		};
		return true;
	}
	index -= values->sources.current.count;
	if (index < values->pushed.count) {
		const struct pushed *pushed = &values->pushed.items[index];

		*info = (struct value_info){pushed->name,
		                            "pushed",
		                            "",
		                            .is_read = true,
		                            .value = pushed_get(pushed, clock_now()),
		                            .pushed = pushed,
		                            .extremes = &pushed->extremes};
		return true;
	}
	return units_describe(values->units, index - values->pushed.count, info);
}

bool values_reset_extremes(struct values *values, const char *name)
{
	return reset_extremes(values, name, clock_now());
}

time_t values_midnight(const struct values *values)
{
	return values->midnight;
}

void values_restore_extremes(struct values *values, const char *name,
                             const struct extremes *extremes, time_t midnight)
{
	struct source *source = source_set_find(&values->sources, name);
	struct pushed *pushed = pushed_find(&values->pushed, name);

	if (!source && !pushed)
		return;
	*(source ? &source->extremes : &pushed->extremes) = *extremes;
	if (values->is_autoreset && midnight <= clock_wall() / SECOND)
		reset_extremes(values, name, clock_now());
}

bool values_get_autoreset(const struct values *values)
{
	return values->is_autoreset;
}

void values_set_autoreset(struct values *values, bool is_on)
{
	pass_midnight(values);
	values->is_autoreset = is_on;
	call_listener_by(values, 0);
}

struct values *values_create(sd_event *event, void (*listener)(void *data), void *data)
{
	struct values *values = xcalloc(1, sizeof(*values));

	*values = (struct values){event, listener, data, .call_time = NEVER, .is_autoreset = true};
	values->midnight = next_midnight(clock_wall() / SECOND);
	values->timer = loop_add_timer(event, on_timer, values);
	values->units = units_create(event, on_units, values);
	values->wall_clock = wall_clock_watch(event, "/etc/localtime", on_wall_clock, values);
	values_configure(values, NULL, 0);
	return values;
}

void values_destroy(struct values *values)
{
	if (!values)
		return;
	source_set_finish(&values->sources);
	units_destroy(values->units);
	wall_clock_destroy(values->wall_clock);
	pushed_finish(&values->pushed);
	histories_finish(&values->histories);
	sd_event_source_disable_unref(values->timer);
	free(values);
}
