#include "machine.h"

#include <errno.h>
#include <string.h>
#include <systemd/sd-id128.h>

#include "util/alloc.h"
#include "util/job.h"

#define SOCKET "/run/socket"
#define MAX_SOURCES 256

struct machine machine;

/* A timer, or the watch on a refresh thread's reports, which is due once. */
struct sd_event_source {
	sd_event_time_handler_t on_time;
	sd_event_io_handler_t on_report;
	void *data;
	nsec_t due;
	bool is_urgent;
};

struct job {
	void (*work)(void *data), (*done)(void *data);
	void *data;
	sd_event_source *timer;
};

static sd_event_source *sources[MAX_SOURCES];
static size_t source_count;
static void *(*refresh_main)(void *refresh);
static bool has_report;

void machine_reset(void)
{
	free(machine.state_file);
	free(machine.snapshot);
	machine = (struct machine){20 * SECOND, 20000 * DAY, .disk_delay = MILLISECOND};
}

void machine_reboot(nsec_t downtime)
{
	free(machine.snapshot);
	machine.snapshot = NULL;
	machine.boots++;
	machine.booted_at += machine.now + downtime - SECOND;
	machine.now = SECOND;
}

void machine_start(struct app *app, struct config *config)
{
	core_start(app, NULL, NULL, &(struct persist_options){"/var", SOCKET, false});
	core_configure(app, config);
}

void machine_stop(struct app *app, bool is_killed)
{
	machine.is_dead = is_killed;
	core_stop(app);
	machine.is_dead = false;
}

static sd_event_source *first_due(void)
{
	sd_event_source *first = sources[0];

	FOR_EACH(source, sources, source_count)
		if (MAX((*source)->due, machine.now) - (*source)->is_urgent <
		    MAX(first->due, machine.now) - first->is_urgent)
			first = *source;
	return first;
}

nsec_t machine_next(void)
{
	return MAX(first_due()->due, machine.now);
}

void machine_dispatch(void)
{
	for (sd_event_source *source; (source = first_due())->due <= machine.now;) {
		source->due = NEVER;
		has_report = source->on_report;
		if (source->on_report)
			source->on_report(source, -1, 0, source->data);
		else
			source->on_time(source, 0, source->data);
	}
}

static sd_event_source *add_source(struct sd_event_source source)
{
	sources[source_count] = memcpy(xcalloc(1, sizeof(source)), &source, sizeof(source));
	return sources[source_count++];
}

static char **file_at(const char *path)
{
	return strcmp(path, SOCKET ".snapshot") == 0 ? &machine.snapshot : &machine.state_file;
}

/* Declares and begins the function that the linker calls in place of `name`. */
#define WRAP(type, name, ...)                                                                      \
	type __wrap_##name(__VA_ARGS__);                                                           \
	type __wrap_##name(__VA_ARGS__)

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names. */

WRAP(nsec_t, clock_now, void)
{
	return machine.now;
}

WRAP(nsec_t, clock_wall, void)
{
	return machine.booted_at + machine.now;
}

WRAP(int, sd_id128_get_boot, sd_id128_t *id)
{
	*id = (sd_id128_t){.qwords = {1, machine.boots}};
	return 0;
}

WRAP(void *, wall_clock_watch, void)
{
	return NULL;
}

WRAP(void, wall_clock_destroy, void)
{
}

WRAP(void, log_line, void)
{
}

WRAP(sd_event_source *, loop_add_timer, sd_event *event UNUSED, sd_event_time_handler_t handler,
     void *data)
{
	return add_source((struct sd_event_source){handler, .data = data, .due = NEVER});
}

WRAP(sd_event_source *, loop_add_urgent_timer, sd_event *event UNUSED,
     sd_event_time_handler_t handler, void *data)
{
	return add_source(
		(struct sd_event_source){handler, .data = data, .due = NEVER, .is_urgent = true});
}

WRAP(sd_event_source *, loop_add_watch, sd_event *event UNUSED, int fd UNUSED,
     sd_event_io_handler_t handler, void *data)
{
	return add_source((struct sd_event_source){.on_report = handler, .data = data});
}

WRAP(void, loop_set_timer, sd_event_source *timer, nsec_t time)
{
	timer->due = time;
}

WRAP(sd_event_source *, sd_event_source_disable_unref, sd_event_source *source)
{
	for (size_t i = 0; i < source_count; i++)
		if (sources[i] == source)
			sources[i] = sources[--source_count];
	free(source);
	return NULL;
}

WRAP(int, sd_event_source_get_enabled, sd_event_source *source, int *enabled UNUSED)
{
	return source->due != NEVER;
}

WRAP(sd_event *, sd_event_source_get_event, void)
{
	return NULL;
}

static void end_job(struct job *job, void (*last)(void *data))
{
	void *data = job->data;

	__wrap_sd_event_source_disable_unref(job->timer);
	free(job);
	last(data);
}

WRAP(bool, job_finish, struct job *job, nsec_t deadline UNUSED)
{
	if (machine.disk == DISK_HANGS)
		return false;
	job->work(job->data);
	end_job(job, job->done);
	return true;
}

static int on_job_time(sd_event_source *timer, uint64_t usec UNUSED, void *job)
{
	if (!__wrap_job_finish(job, 0))
		timer->due = machine.now + SECOND;
	return 0;
}

WRAP(struct job *, job_start, sd_event *event UNUSED, void (*work)(void *), void (*done)(void *),
     void *data)
{
	struct job *job = xcalloc(1, sizeof(*job));

	*job = (struct job){
		work, done, data,
		add_source((struct sd_event_source){on_job_time, .data = job,
	                                            .due = machine.now + machine.disk_delay})};
	return job;
}

WRAP(void, job_abandon, struct job *job, void (*discard)(void *data))
{
	end_job(job, discard);
}

WRAP(int, access, const char *path, int mode UNUSED)
{
	errno = ENOENT;
	return *file_at(path) ? 0 : -1;
}

WRAP(int, mkdir, void)
{
	return 0;
}

WRAP(char *, textfile_read, const char *path)
{
	return xstrdup(*file_at(path));
}

WRAP(bool, textfile_replace, const char *path, const char *text, bool is_durable,
     struct error *error)
{
	if (is_durable && machine.disk == DISK_IS_FULL)
		return fail(error, "cannot write %s: %s", path, strerror(ENOSPC));
	if (!machine.is_dead) {
		free(*file_at(path));
		*file_at(path) = xstrdup(text);
	}
	return true;
}

/* A refresh thread reports once that its display works, and runs only to find that it is to stop.
 */

WRAP(int, thread_start, pthread_t *thread UNUSED, void *(*function)(void *))
{
	refresh_main = function;
	return 0;
}

WRAP(int, pthread_join, void)
{
	return 0;
}

WRAP(int, refresh_set_priority, void)
{
	return EPERM;
}

WRAP(int, refresh_set_cpus, void)
{
	return EPERM;
}

WRAP(bool, refresh_next_report, struct refresh *refresh UNUSED, struct refresh_report *report)
{
	bool had_report = has_report;

	*report = (struct refresh_report){.works = true};
	has_report = false;
	return had_report;
}

enum refresh_end __real_refresh_destroy(struct refresh *refresh, nsec_t deadline);

WRAP(enum refresh_end, refresh_destroy, struct refresh *refresh, nsec_t deadline)
{
	refresh_stop(refresh);
	refresh_main(refresh);
	return __real_refresh_destroy(refresh, deadline);
}

/* NOLINTEND(bugprone-reserved-identifier) */
