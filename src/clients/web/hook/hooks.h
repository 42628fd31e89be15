/* The webhooks: what monitoring tools report becomes messages. Any thread may call. */
#pragma once

#include "clients/web/incoming.h"
#include "clients/web/relay.h"

/* With a folder, which must be emptied by a reboot, what waits for a place outlasts a restart. */
struct hooks *hooks_create(struct relay *relay, const char *folder);
void hooks_destroy(struct hooks *hooks);

/* `path` is what follows /api/hook/. */
struct answer hooks_take(struct hooks *hooks, const char *path, const struct incoming *incoming);

/* For the main thread, every second or so: fills the places that have come free, and logs. */
void hooks_tick(struct hooks *hooks);
