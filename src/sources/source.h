/*
 * One source, read at its interval for as long as there is demand. For the main thread. Each read
 * is a job, and no second starts while one is stuck.
 */
#pragma once

#include <systemd/sd-event.h>

#include "sources/demand.h"
#include "sources/extremes.h"
#include "sources/gauge.h"

struct source {
	struct source_config config;
	struct gauge gauge;
	struct extremes extremes;
	bool is_read;
	struct demand demand;

	/* The rest is private. */
	struct counters counters;
	struct job *job;
	nsec_t started; /* the latest read */
	bool is_late;
	bool is_fault_logged;
	sd_event_source *timer;
	void (*on_news)(struct source *source, void *data);
	void *data;
};

struct source *source_create(sd_event *event, const struct source_config *config,
                             void (*on_news)(struct source *source, void *data), void *data);
void source_destroy(struct source *source);

/* Adds to its demand, and starts reading it. */
void source_use(struct source *source, nsec_t until);
void source_stop(struct source *source);

/* Gives a source in use its reading, if its type has no `read`. */
void source_feed(struct source *source, struct value value);

/* Whether a read is under way, which it may be for ever. */
bool source_is_busy(const struct source *source);
