/* Wakes the main thread when the clock is set or the time zone changes, and only then. */
#pragma once

#include <systemd/sd-event.h>

struct wall_clock;

/* `zone_path` must outlive the watch. Before the handler runs, tzset has been called. */
struct wall_clock *wall_clock_watch(sd_event *event, const char *zone_path,
                                    void (*handler)(void *data), void *data);
void wall_clock_destroy(struct wall_clock *clock);
