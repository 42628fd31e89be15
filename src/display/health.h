/* Whether a display works, from its refresh thread's reports and progress. For the main thread. */
#pragma once

#include <systemd/sd-event.h>

#include "config/display.h"
#include "content/change.h"
#include "refresh/refresh.h"

/* A thread that has been inside one call for this long is taken to be stuck. */
#define STALL_LIMIT (2 * SECOND)

enum display_state {
	DISPLAY_STARTING,
	DISPLAY_OK,
	DISPLAY_FAULT,
	DISPLAY_BLOCKED,
};

/* Others only read it. Start from `{.observer = ...}`; that hears of each change of state. */
struct health {
	struct observer observer;
	const struct display_config *config;
	struct refresh *refresh;
	sd_event_source *reports, *guard;
	bool needs_guard; /* for the latest scene */

	enum display_state state; /* as the thread last reported it */
	bool is_blocked;
	struct error error, blockage; /* the causes of those two */
	unsigned errors;
};

/* Watches a new thread until health_unwatch. Without one, `error` says why it did not start. */
void health_watch(struct health *health, sd_event *event, struct refresh *refresh,
                  const struct error *error);
void health_unwatch(struct health *health);

/* To be called with each new scene: if it starts a scan over SPI, that is watched for stalls. */
void health_guard(struct health *health, const struct scene *scene);

/* Notices, and logs once, that the thread is stuck or has come loose. */
enum display_state health_check(struct health *health);

/* Whether the thread is in a call that takes too long, even if that does not count as stuck yet. */
bool health_is_stalling(const struct health *health);

/* Why the display fails or is blocked, or NULL. It checks first. */
const char *health_fault(struct health *health);
const char *display_state_name(enum display_state state);
