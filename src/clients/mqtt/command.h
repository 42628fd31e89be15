/* Turns an MQTT message into the one request to the daemon that it stands for. Pure. */
#pragma once

#include <jansson.h>

#include "clients/mqtt/delivery.h"
#include "util/buffer.h"
#include "util/error.h"

struct command {
	struct buffer request; /* which the caller finishes, whatever the result */
	bool is_too_old;       /* it matters when it was sent, and that may have been long ago */
	bool has_expired;      /* so the request ends what the message was to set */
	bool needs_fresh_view; /* the request is right only if the view is up to date */
	bool is_partial;       /* after the request, the message stands for another */
};

/* The topic starts with leddisp/NODE/. The request carries what is left of a lifetime `now`. */
bool command_parse(struct command *command, const struct delivery *delivery, const json_t *view,
                   nsec_t now, struct error *error);
