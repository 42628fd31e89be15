#include "sources/wallclock.h"

#include <errno.h>
#include <libgen.h>
#include <stdbool.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "util/alloc.h"
#include "util/log.h"
#include "util/loop.h"

/* A file that is replaced or removed loses a link, which is a change of its attributes. */
#define FILE_EVENTS (IN_ATTRIB | IN_CLOSE_WRITE | IN_MOVE_SELF)

struct wall_clock {
	sd_event *event;
	const char *zone_path;
	void (*handler)(void *data);
	void *data;
	sd_event_source *step_watch, *zone_watch; /* each owns its descriptor, and may be NULL */
};

static sd_event_source *adopt(struct wall_clock *clock, int fd, sd_event_io_handler_t handler)
{
	sd_event_source *watch = loop_add_watch(clock->event, fd, handler, clock);

	sd_event_source_set_io_fd_own(watch, true);
	return watch;
}

static int on_step(sd_event_source *watch UNUSED, int fd, uint32_t events UNUSED, void *data)
{
	struct wall_clock *clock = data;
	uint64_t expiries;

	if (read(fd, &expiries, sizeof(expiries)) < 0 && errno == ECANCELED)
		clock->handler(clock->data);
	return 0;
}

/* The timer is never started: setting the clock cancels it all the same. */
static void watch_steps(struct wall_clock *clock)
{
	int fd = timerfd_create(CLOCK_REALTIME, TFD_NONBLOCK | TFD_CLOEXEC);

	if (fd >= 0)
		clock->step_watch = adopt(clock, fd, on_step);
	if (fd < 0 || timerfd_settime(fd, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET,
	                              &(struct itimerspec){0}, NULL) < 0)
		log_warning("cannot watch for the clock being set: %s", strerror(errno));
}

/* The zone is usually a link, and an update of the zones replaces the file behind it. */
static bool watch_file(int fd, const char *path)
{
	inotify_add_watch(fd, path, FILE_EVENTS);
	return inotify_add_watch(fd, path, FILE_EVENTS | IN_DONT_FOLLOW) >= 0;
}

static int on_zone(sd_event_source *watch, int fd, uint32_t events, void *data);

/* The folder is watched only while the file is absent, since much else changes in /etc. */
static void watch_zone(struct wall_clock *clock)
{
	int fd = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);

	if (fd < 0) {
		log_warning("cannot watch for a change of time zone: %s", strerror(errno));
		return;
	}
	clock->zone_watch = adopt(clock, fd, on_zone);
	if (!watch_file(fd, clock->zone_path)) {
		char *path = xstrdup(clock->zone_path);

		inotify_add_watch(fd, dirname(path), IN_CREATE | IN_MOVED_TO);
		free(path);
		watch_file(fd, clock->zone_path); /* in case it has just come */
	}
}

static int on_zone(sd_event_source *watch, int fd UNUSED, uint32_t events UNUSED, void *data)
{
	struct wall_clock *clock = data;

	clock->zone_watch = sd_event_source_disable_unref(watch);
	watch_zone(clock);
	tzset();
	clock->handler(clock->data);
	return 0;
}

struct wall_clock *wall_clock_watch(sd_event *event, const char *zone_path,
                                    void (*handler)(void *data), void *data)
{
	struct wall_clock *clock = xcalloc(1, sizeof(*clock));

	*clock = (struct wall_clock){event, zone_path, handler, .data = data};
	watch_steps(clock);
	watch_zone(clock);
	tzset();
	return clock;
}

void wall_clock_destroy(struct wall_clock *clock)
{
	sd_event_source_disable_unref(clock->step_watch);
	sd_event_source_disable_unref(clock->zone_watch);
	free(clock);
}
