/*
 * Remembers the last message on each topic. Every connection brings the retained messages again,
 * and an old one must not undo what has happened since. For the main thread.
 */
#pragma once

#include <jansson.h>

#include "clients/mqtt/delivery.h"

/* Start from `{0}`. The owner keeps the last two members up to date. */
struct history {
	json_t *topics;
	unsigned connection;     /* a number that changes with each */
	bool has_missed_nothing; /* of what was published at QoS 1 before this connection */
};

void history_finish(struct history *history);

/* Remembers it, unless it is a retained copy that has nothing new to say. */
bool history_is_news(struct history *history, const struct delivery *delivery);
void history_forget(struct history *history, const char *topic);
