/*
 * Remembers the last message on each topic. Every connection brings the retained messages again,
 * and an old one must not undo what has happened since. For the main thread.
 */
#pragma once

#include <jansson.h>

#include "clients/mqtt/delivery.h"

/* Start from `{0}`. The owner keeps the last two members up to date. */
struct heard {
	json_t *topics;
	unsigned connection;     /* a number that changes with each */
	bool has_missed_nothing; /* of what was published at QoS 1 before this connection */
};

void heard_finish(struct heard *heard);

/* Remembers it, unless it is a retained copy that has nothing new to say. */
bool heard_is_news(struct heard *heard, const struct delivery *delivery);
void heard_forget(struct heard *heard, const char *topic);
