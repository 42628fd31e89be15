#include "util/loop.h"

#include <stdlib.h>
#include <string.h>

#include "util/log.h"

/* Left at 0, sd-event would let a timer run a quarter of a second late. */
#define ACCURACY_US 1

static void check(int result)
{
	if (result < 0) {
		log_error("cannot add to the event loop: %s", strerror(-result));
		abort();
	}
}

sd_event_source *loop_add_timer(sd_event *event, sd_event_time_handler_t handler, void *data)
{
	sd_event_source *timer = NULL;

	check(sd_event_add_time(event, &timer, CLOCK_MONOTONIC, UINT64_MAX, ACCURACY_US, handler,
	                        data));
	return timer;
}

sd_event_source *loop_add_urgent_timer(sd_event *event, sd_event_time_handler_t handler, void *data)
{
	sd_event_source *timer = loop_add_timer(event, handler, data);

	check(sd_event_source_set_priority(timer, SD_EVENT_PRIORITY_IMPORTANT));
	return timer;
}

void loop_set_timer(sd_event_source *timer, nsec_t time)
{
	if (time != NEVER)
		sd_event_source_set_time(timer, DIV_ROUND_UP(MAX(time, 0), MICROSECOND));
	sd_event_source_set_enabled(timer, time == NEVER ? SD_EVENT_OFF : SD_EVENT_ONESHOT);
}

sd_event_source *loop_add_watch(sd_event *event, int fd, sd_event_io_handler_t handler, void *data)
{
	sd_event_source *watch = NULL;

	check(sd_event_add_io(event, &watch, fd, EPOLLIN, handler, data));
	return watch;
}
