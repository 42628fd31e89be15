/* The HTTP server, with a thread for each connection. It borrows what it is given. */
#pragma once

#include <stdatomic.h>

#include "clients/web/feed.h"
#include "clients/web/hook/hooks.h"
#include "clients/web/options.h"

struct site {
	const struct options *options;
	struct relay *relay;
	struct feed *feed;
	struct hooks *hooks;
	atomic_size_t buffered; /* bytes of all the bodies that are arriving */
	struct MHD_Daemon *server;
	union address address; /* with the port that it got */
};

bool http_start(struct site *site, struct error *error);

/* Waits for the connections' threads, so the feed must have been stopped. */
void http_stop(struct site *site);
