#include "daemon/watchdog.h"

#include <systemd/sd-daemon.h>

#include "util/loop.h"

/* While a thread scans, one more wake-up counts for nothing and a stall is found sooner. */
#define SCANNING_INTERVAL (500 * MILLISECOND)

static nsec_t feeding_interval(void)
{
	uint64_t usec;

	return sd_watchdog_enabled(false, &usec) > 0 ? (nsec_t)usec * MICROSECOND / 2 : 0;
}

static int on_timer(sd_event_source *timer, uint64_t usec UNUSED, void *data)
{
	const struct displays *displays = data;
	nsec_t interval = feeding_interval();
	bool is_stalled = false;

	for (unsigned i = 0; i < displays->count; i++) {
		struct display *display = displays->all[i];

		/* Only the end of the daemon, and ExecStopPost, can put out a row that cannot be
		 * cut. */
		bool is_cut = display->refresh && refresh_guard(display->refresh);
		bool is_blocked = health_check(&display->health) == DISPLAY_BLOCKED;

		if (display_is_scanning(display)) {
			is_stalled |= is_blocked && !is_cut;
			interval = MIN(interval, SCANNING_INTERVAL);
		}
	}
	sd_notify(false, is_stalled ? "WATCHDOG=trigger" : "WATCHDOG=1");
	loop_set_timer(timer, clock_now() + interval);
	return 0;
}

sd_event_source *watchdog_start(sd_event *event, struct displays *displays)
{
	if (feeding_interval() == 0)
		return NULL;

	sd_event_source *timer = loop_add_timer(event, on_timer, displays);

	loop_set_timer(timer, clock_now());
	return timer;
}
