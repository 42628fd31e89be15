/*
 * Keeps a set of retained topics on the broker as they should be, publishing only the differences.
 * For the main thread.
 */
#pragma once

#include <jansson.h>

#include "clients/mqtt/broker.h"

/* Start from `{0}`. */
struct retained {
	json_t *topics; /* each with its payload; until it is set, those found, each with null */
	bool is_set;
};

void retained_finish(struct retained *retained);

/* Takes over an object of topics and payloads. Publishes what is new, and clears what is gone. */
void retained_set(struct retained *retained, struct broker *broker, json_t *wanted);

/* Publishes it all again, for a peer that may have lost it. */
void retained_repeat(struct retained *retained, struct broker *broker);

/* The broker has this topic from earlier, maybe from another run. If unwanted, it is cleared. */
void retained_found(struct retained *retained, struct broker *broker, const char *topic);
