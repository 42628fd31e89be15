#include "sources/values.h"

#include <string.h>

#include "sources/name.h"
#include "sources/pushed.h"
#include "sources/source.h"
#include "sources/units.h"
#include "sources/wallclock.h"
#include "util/alloc.h"
#include "util/loop.h"

struct source_list {
	struct source **items;
	size_t count;
};

struct values {
	sd_event *event;
	void (*listener)(void *data);
	void *data;
	sd_event_source *timer; /* calls the listener */
	nsec_t call_time;

	struct source_list sources; /* the configured ones first */
	size_t configured_count;
	struct source_list stuck; /* no longer configured, but in the middle of a read */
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

static struct source *find_source(const struct values *values, const char *name)
{
	for (size_t i = 0; i < values->sources.count; i++)
		if (strcasecmp(values->sources.items[i]->config.name, name) == 0)
			return values->sources.items[i];
	return NULL;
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

	for (size_t i = 0; i < values->sources.count; i++)
		feed_source(values, values->sources.items[i]);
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

static struct source *take_equal(struct source_list *list, const struct source_config *config)
{
	for (size_t i = 0; i < list->count; i++) {
		struct source *source = list->items[i];

		if (source && source_config_equal(&source->config, config)) {
			list->items[i] = NULL;
			return source;
		}
	}
	return NULL;
}

static void add_source(struct values *values, struct source_list *old,
                       const struct source_config *config)
{
	struct source *source = take_equal(old, config);

	if (!source)
		source = source_create(values->event, config, on_reading, values);
	*ARRAY_ADD(values->sources.items, values->sources.count) = source;
	pushed_remove(&values->pushed, config->name);
	if (config->is_always_read)
		use_source(values, source, NEVER);
}

/* A stuck source is kept, so that its thread is not joined by another if its config returns. */
static void stop_source(struct values *values, struct source *source)
{
	source_stop(source);
	if (source_is_busy(source))
		*ARRAY_ADD(values->stuck.items, values->stuck.count) = source;
	else
		source_destroy(source);
}

void values_configure(struct values *values, const struct source_config *configs, size_t count)
{
	struct source_list old = values->sources;

	for (size_t i = 0; i < values->stuck.count; i++)
		*ARRAY_ADD(old.items, old.count) = values->stuck.items[i];
	free(values->stuck.items);
	values->sources = values->stuck = (struct source_list){0};
	values->configured_count = count;

	for (size_t i = 0; i < count; i++)
		add_source(values, &old, &configs[i]);
	for (const struct source_type *const *type = source_types; *type; type++) {
		struct source_config config;

		source_config_init(&config, (*type)->name, *type);
		if ((*type)->summary && !find_source(values, config.name))
			add_source(values, &old, &config);
	}
	for (size_t i = 0; i < old.count; i++)
		if (old.items[i])
			stop_source(values, old.items[i]);
	free(old.items);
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
	else if ((source = find_source(values, name.stem)))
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
	for (size_t i = 0; i < values->sources.count; i++) {
		struct source *source = values->sources.items[i];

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

	const struct source *source = find_source(values, name.stem);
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
	const struct source *source = find_source(values, name);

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
	if (index < values->sources.count) {
		const struct source *source = values->sources.items[index];
		bool is_configured = index < values->configured_count;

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
	index -= values->sources.count;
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
	struct source *source = find_source(values, name);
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

static void destroy_sources(struct source_list *list)
{
	for (size_t i = 0; i < list->count; i++)
		source_destroy(list->items[i]);
	free(list->items);
}

void values_destroy(struct values *values)
{
	if (!values)
		return;
	destroy_sources(&values->sources);
	destroy_sources(&values->stuck);
	units_destroy(values->units);
	wall_clock_destroy(values->wall_clock);
	pushed_finish(&values->pushed);
	histories_finish(&values->histories);
	sd_event_source_disable_unref(values->timer);
	free(values);
}
