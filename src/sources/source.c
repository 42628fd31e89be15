#include "sources/source.h"

#include <errno.h>
#include <string.h>

#include "util/alloc.h"
#include "util/job.h"
#include "util/log.h"
#include "util/loop.h"

/* All that the job's thread sees, since it may outlive the source. */
struct attempt {
	struct source *source;
	struct source_config config;
	struct reading reading;
	struct error error;
	bool ok;
};

static void log_change(struct source *source)
{
	const struct gauge *gauge = &source->gauge;

	if (gauge->has_failed && !source->is_fault_logged) {
		log_warning("value %s: %s", source->config.name, gauge->value.text);
		source->is_fault_logged = true;
	} else if (gauge->value.kind != VALUE_MISSING && source->is_fault_logged) {
		log_info("value %s is back", source->config.name);
		source->is_fault_logged = false;
	}
}

static void work(void *data)
{
	struct attempt *attempt = data;

	attempt->ok =
		attempt->config.type->read(&attempt->config, &attempt->reading, &attempt->error);
}

static void fail_for_delay(struct source *source)
{
	const struct source_config *config = &source->config;
	struct error error;

	error_set(&error, "no answer%s%s within %g s", *config->path ? " from " : "", config->path,
	          (double)config->timeout / SECOND);
	gauge_fail(&source->gauge, error.text);
}

static void on_done(void *data)
{
	struct attempt *attempt = data;
	struct source *source = attempt->source;

	source->job = NULL;
	if (source->is_read) {
		source->counters = attempt->reading.counters;
		if (source->is_late)
			fail_for_delay(source); /* its number may be as old as the read */
		else if (attempt->ok)
			gauge_take(&source->gauge, &source->config, &attempt->reading);
		else
			gauge_fail(&source->gauge, attempt->error.text);
		loop_set_timer(source->timer, source->started + source->config.interval);
		log_change(source);
		source->on_news(source, source->data);
	}
	free(attempt);
}

static void set_deadline(struct source *source)
{
	nsec_t timeout = source->config.timeout;

	if (source->gauge.value.kind == VALUE_PENDING)
		timeout = MIN(timeout, PENDING_TIME);
	loop_set_timer(source->timer, source->started + timeout);
}

static void start_read(struct source *source)
{
	struct attempt *attempt = xcalloc(1, sizeof(*attempt));

	attempt->source = source;
	attempt->config = source->config;
	attempt->reading.counters = source->counters;
	source->started = clock_now();
	source->is_late = false;
	source->job = job_start(sd_event_source_get_event(source->timer), work, on_done, attempt);
	if (source->job) {
		set_deadline(source);
	} else {
		error_set(&attempt->error, "cannot start a thread: %s", strerror(errno));
		on_done(attempt);
	}
}

static void report_delay(struct source *source)
{
	source->is_late = clock_now() >= source->started + source->config.timeout;
	if (source->is_late) {
		fail_for_delay(source);
		log_change(source);
	} else {
		gauge_clear(&source->gauge, VALUE_MISSING, "the first reading is under way");
		set_deadline(source);
	}
	source->on_news(source, source->data);
}

static bool is_wanted(const struct source *source)
{
	return source->config.is_always_read || !demand_has_ended(&source->demand, clock_now());
}

static int on_timer(sd_event_source *timer UNUSED, uint64_t time UNUSED, void *data)
{
	struct source *source = data;

	if (source->job)
		report_delay(source);
	else if (is_wanted(source))
		start_read(source);
	else
		source_stop(source);
	return 0;
}

void source_use(struct source *source, nsec_t until)
{
	demand_add(&source->demand, until);
	if (source->is_read)
		return;
	source->is_read = true;
	gauge_clear(&source->gauge, VALUE_PENDING, "the first reading is under way");
	if (source->job)
		set_deadline(source);
	else if (source->config.type->read)
		loop_set_timer(source->timer, 0);
}

void source_feed(struct source *source, struct value value)
{
	if (!is_wanted(source)) {
		source_stop(source);
		return;
	}
	if (value.kind == VALUE_NUMBER)
		gauge_take(&source->gauge, &source->config,
		           &(struct reading){.number = value.number});
	else if (value.kind == VALUE_MISSING)
		gauge_fail(&source->gauge, value.text);
	else
		gauge_clear(&source->gauge, value.kind, value.text);
	source->on_news(source, source->data);
}

void source_stop(struct source *source)
{
	source->is_read = false;
	source->counters = (struct counters){0};
	source->demand = (struct demand){0};
	gauge_clear(&source->gauge, VALUE_MISSING, "it is not in use");
	loop_set_timer(source->timer, NEVER);
}

bool source_is_busy(const struct source *source)
{
	return source->job;
}

struct source *source_create(sd_event *event, const struct source_config *config,
                             void (*on_news)(struct source *source, void *data), void *data)
{
	struct source *source = xcalloc(1, sizeof(*source));

	*source = (struct source){.config = *config, .on_news = on_news, .data = data};
	source->timer = loop_add_timer(event, on_timer, source);
	source_stop(source);
	return source;
}

void source_destroy(struct source *source)
{
	if (source->job)
		job_abandon(source->job, free);
	sd_event_source_disable_unref(source->timer);
	free(source);
}
