/* The sources that exist, configured and built in, from one config to the next. Start from `{0}`.
 */
#pragma once

#include "sources/source.h"

struct source_list {
	struct source **items;
	size_t count;
};

struct source_set {
	struct source_list current; /* the configured ones first */
	size_t configured_count;
	struct source_list stuck; /* no longer configured, but in the middle of a read */
};

/* Keeps each source whose config has not changed. A new one gets the listener, and is not read. */
void source_set_configure(struct source_set *set, sd_event *event,
                          const struct source_config *configs, size_t count,
                          void (*listener)(struct source *source, void *data), void *data);
void source_set_finish(struct source_set *set);

/* Ignores case. */
struct source *source_set_find(const struct source_set *set, const char *name);
