/*
 * A connection to leddispd in the event loop, with one request under way at a time. It waits as
 * long as the daemon takes, and never connects again by itself. For the main thread.
 */
#pragma once

#include <systemd/sd-event.h>

#include "clients/common/client.h"

/* It may make the next request, or close the link. */
typedef void link_handler(void *data, bool is_ok, const struct reply *reply);

struct link {
	struct client client;
	sd_event *event;
	sd_event_source *watch;
	struct buffer input;
	struct reply reply;
	link_handler *handler; /* NULL unless a request is under way */
	void (*lost)(void *data, const char *cause);
	void *data;
};

/* When the connection breaks, `lost` is called in place of any handler, and must close the link. */
void link_init(struct link *link, sd_event *event, const char *path,
               void (*lost)(void *data, const char *cause), void *data);
bool link_open(struct link *link, struct error *error);
void link_close(struct link *link);

/* The request has at most REQUEST_LIMIT bytes. */
void link_ask(struct link *link, const char *request, link_handler *handler);
