/*
 * sd-event's timers and watches in this project's terms. They fail only for want of memory, and
 * then abort as alloc.h does. The caller ends a source with sd_event_source_disable_unref.
 */
#pragma once

#include <systemd/sd-event.h>

#include "util/clock.h"

/* A timer on the monotonic clock that fires once for each loop_set_timer; NEVER stops it. */
sd_event_source *loop_add_timer(sd_event *event, sd_event_time_handler_t handler, void *data);
void loop_set_timer(sd_event_source *timer, nsec_t time);

/* The same, but once it is due it runs before any request or other timer that is. */
sd_event_source *loop_add_urgent_timer(sd_event *event, sd_event_time_handler_t handler,
                                       void *data);

/* Calls the handler whenever the descriptor, which stays the caller's, is readable. */
sd_event_source *loop_add_watch(sd_event *event, int fd, sd_event_io_handler_t handler, void *data);
