/*
 * Feeds systemd's watchdog, but only while every scanning thread advances: one that does not leaves
 * a row lit at several times its usual current.
 */
#pragma once

#include "display/displays.h"

/* Returns a timer for the caller to end, or NULL if the service has no watchdog. */
sd_event_source *watchdog_start(sd_event *event, struct displays *displays);
