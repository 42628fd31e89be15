#include "display/displays.h"

#include <string.h>

#include "refresh/resident.h"
#include "util/log.h"

/* A thread ends within a slot unless it is stuck; a reload must not wait long for one that is. */
#define RELOAD_TIMEOUT (500 * MILLISECOND)
#define EXIT_TIMEOUT STALL_LIMIT

void displays_init(struct displays *displays, struct display_hooks hooks, struct trace *trace)
{
	*displays = (struct displays){.hooks = hooks, .trace = trace};
	sched_getaffinity(0, sizeof(displays->any_cpu), &displays->any_cpu);
	displays->budget.cpus = MAX(CPU_COUNT(&displays->any_cpu), 1);
}

struct display *displays_find(const struct displays *displays, const char *name)
{
	for (unsigned i = 0; i < displays->count; i++)
		if (strcasecmp(displays->all[i]->config->name, name) == 0)
			return displays->all[i];
	return NULL;
}

static const struct display_config *find_config(const struct config *config, const char *name)
{
	return config ? config_find_display(config, name) : NULL;
}

static bool keeps_thread(const struct display *display, const struct config *config)
{
	const struct display_config *next = find_config(config, display->config->name);

	/* Specs start zeroed, and a false difference would only restart a thread. */
	/* NOLINTNEXTLINE(bugprone-suspicious-memory-comparison) */
	return next && memcmp(&next->output, &display->config->output, sizeof(next->output)) == 0;
}

/* Ends the threads that the config has no use for, so that their pins are free. */
static bool end_unused_threads(struct displays *displays, const struct config *config,
                               nsec_t timeout)
{
	nsec_t deadline = clock_now() + timeout;
	bool ok = true;

	for (unsigned i = 0; i < displays->count; i++) {
		if (displays->all[i]->refresh && !keeps_thread(displays->all[i], config)) {
			display_flush(displays->all[i]);
			refresh_stop(displays->all[i]->refresh);
		}
	}
	FOR_EACH(display, displays->all, displays->count)
		if (!keeps_thread(*display, config))
			ok &= display_end_thread(*display, deadline);
	return ok;
}

static void remove_absent(struct displays *displays, const struct config *config)
{
	for (unsigned i = displays->count; i-- > 0;) {
		struct display *display = displays->all[i];

		if (!find_config(config, display->config->name)) {
			displays->all[i] = displays->all[--displays->count];
			display_destroy(display);
		}
	}
}

static void warn_once(bool *has_warned, int code, const char *what, const char *outcome)
{
	if (code && !*has_warned)
		log_warning("%s: %s; %s", what, strerror(code), outcome);
	*has_warned |= code != 0;
}

static void schedule(struct displays *displays, struct display *display,
                     const struct config *config)
{
	const cpu_set_t *cpus = CPU_COUNT(&config->cpus) ? &config->cpus : &displays->any_cpu;
	int code = refresh_set_priority(display->refresh, config->priority);

	display->priority = code ? 0 : config->priority;
	warn_once(&displays->has_warned_of_priority, code, "no real-time priority",
	          "the displays work, but may flicker under load "
	          "(it takes LimitRTPRIO= or ulimit -r)");
	code = refresh_set_cpus(display->refresh, cpus);
	if (code == 0)
		displays->budget.cpus = CPU_COUNT(cpus);
	warn_once(&displays->has_warned_of_cpus, code,
	          "cannot keep the refresh threads on the configured CPUs",
	          "they stay where they were");
}

void displays_apply(struct displays *displays, struct config *config)
{
	struct display *ordered[MAX_DISPLAYS];
	bool is_real_time = false;

	end_unused_threads(displays, config, RELOAD_TIMEOUT);
	remove_absent(displays, config);
	for (unsigned i = 0; i < config->display_count; i++) {
		struct display *display = displays_find(displays, config->displays[i]->name);

		ordered[i] = display ? display : display_create(&displays->hooks);
		display_configure(ordered[i], config->displays[i]);
		config->displays[i] = NULL;
	}
	memcpy(displays->all, ordered, config->display_count * sizeof(*ordered));
	displays->count = config->display_count;

	for (unsigned i = 0; i < displays->count; i++) {
		struct display *display = displays->all[i];
		const struct display_config *own = display->config;

		if (!display->refresh)
			display_start_thread(
				display, &displays->budget,
				trace_recorder(displays->trace, own->name, &own->output.port));
		if (display->refresh)
			schedule(displays, display, config);
		is_real_time |= display->priority > 0;
	}
	if (is_real_time)
		warn_once(&displays->has_warned_of_memory, resident_lock(), "cannot lock memory",
		          "the displays may flicker when memory is short");
}

bool displays_stop(struct displays *displays)
{
	return end_unused_threads(displays, NULL, EXIT_TIMEOUT);
}

void displays_finish(struct displays *displays)
{
	remove_absent(displays, NULL);
}

void displays_rescue(const struct displays *displays)
{
	nsec_t deadline = clock_now() + EXIT_TIMEOUT;

	for (unsigned i = 0; i < displays->count; i++)
		if (displays->all[i]->refresh)
			refresh_stop(displays->all[i]->refresh);

	/* The crashed thread's own row is lit with nobody to move on from it, so it goes first. */
	for (unsigned i = 0; i < displays->count; i++)
		if (displays->all[i]->refresh)
			refresh_rescue_own(displays->all[i]->refresh);
	for (unsigned i = 0; i < displays->count; i++)
		if (displays->all[i]->refresh)
			refresh_await(displays->all[i]->refresh, deadline);
}
