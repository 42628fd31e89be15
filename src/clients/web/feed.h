/*
 * What the displays show and how they fare, as server-sent events. One thread of its own asks the
 * daemon on behalf of all watchers, and leaves it alone while there are none. Only the latest event
 * of each kind is kept, so a slow watcher skips pictures and holds nobody up.
 */
#pragma once

#include <stddef.h>

#include "clients/web/relay.h"

#define MAX_WATCHERS 16

struct feed *feed_create(struct relay *relay);

/* Ends every stream. Once all watchers are destroyed, the feed may be. */
void feed_stop(struct feed *feed);
void feed_destroy(struct feed *feed);

/* NULL if there are too many. Each watcher may have a thread of its own. */
struct watcher *watcher_create(struct feed *feed);
void watcher_destroy(struct watcher *watcher);

/* Waits for the next bytes of the stream, and returns how many: 0 after feed_stop. */
size_t watcher_read(struct watcher *watcher, char *bytes, size_t size);
