/* Describes a node to Home Assistant, as one device with entities and triggers. Pure. */
#pragma once

#include <jansson.h>

#include "clients/mqtt/options.h"

/* The first level of every topic, and what a node publishes below its own. */
#define ROOT_TOPIC "leddisp"
#define AVAILABILITY_TOPIC "availability"
#define ERROR_TOPIC "error"
#define KEY_TOPIC "key"
#define STATE_TOPIC "state"

/* The filter that matches this node's discovery topics, which the caller frees. */
char *discovery_filter(const struct options *options);

/* Adds to `topics` a payload for each of them. The view is that of view.h. */
void discovery_add(json_t *topics, const struct options *options, const json_t *view);
