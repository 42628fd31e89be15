/* Turns an MQTT message into the one request to the daemon that it stands for. Pure. */
#pragma once

#include <jansson.h>

#include "clients/mqtt/broker.h"
#include "util/buffer.h"

/* The topic level that has values below it. */
#define VALUE_LEVEL "value"

/* Owns its strings. */
struct command {
	struct buffer request;
	char *key;       /* what it sets: it undoes an earlier command with the same key */
	bool is_removal; /* it leaves nothing that a restart could lose */
	bool is_event;   /* an alert, or something with a lifetime: it matters when it was sent */
	nsec_t expires;

	/* What it leaves to be seen in a view: a message with its text, or else a brightness. */
	char *target, *message, *text;
	unsigned level;
};

/*
 * The topic starts with leddisp/NODE/. A lifetime counts from `arrived`, and the request carries
 * what is left of it `now`. The caller calls command_finish whatever the result.
 */
bool command_parse(struct command *command, const struct delivery *delivery, const json_t *view,
                   nsec_t arrived, nsec_t now, struct error *error);
void command_finish(struct command *command);

/* Whether the view shows that something else has since replaced or removed what it set. */
bool command_is_undone(const struct command *command, const json_t *view, nsec_t now);
