/* A connection to systemd over the system bus, on which nothing waits. For the main thread. */
#pragma once

#include <systemd/sd-bus.h>

#include "util/error.h"

#define MANAGER_NAME "org.freedesktop.systemd1"
#define MANAGER_PATH "/org/freedesktop/systemd1"
#define MANAGER_INTERFACE "org.freedesktop.systemd1.Manager"

/* The owner fills in the first three members. The handlers are called from the event loop. */
struct manager {
	/* The object at `path` has changed, come or gone. With NULL, anything may have. */
	void (*on_change)(const char *path, void *data);
	/* From now on changes would be missed, so the owner disconnects. */
	void (*on_loss)(const char *cause, void *data);
	void *data;
	sd_bus *bus; /* NULL unless connected */
};

/* Calls may be made at once, and any change that is newer than a reply will be signalled. */
bool manager_connect(struct manager *manager, sd_event *event, struct error *error);
void manager_disconnect(struct manager *manager);

/* Passes a reply that is an error to on_loss, and says whether it was a good one. */
bool manager_check_reply(struct manager *manager, sd_bus_message *reply);
