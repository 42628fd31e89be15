/* The names of one node's topics, and of the filters that it listens to. Pure. */
#pragma once

#include "clients/mqtt/options.h"

/* The first level of every topic, and the levels that follow a node's name. */
#define ROOT_TOPIC "leddisp"
#define AVAILABILITY_TOPIC "availability"
#define ERROR_TOPIC "error"
#define KEY_TOPIC "key"
#define STATE_TOPIC "state"
#define VALUE_LEVEL "value"

/* The bridge subscribes to those before AVAILABILITY, in this order. */
enum topic {
	FOR_ALL, /* first, so that of two retained messages the node's own has the last word */
	FOR_NODE,
	DISCOVERY,
	BIRTH,
	AVAILABILITY,
	SESSION,
	ERRORS,
	KEYS,
	STATES,
	VALUES,
	TOPIC_COUNT,
};

struct topics {
	char *names[TOPIC_COUNT];
};

void topics_init(struct topics *topics, const struct options *options);
void topics_finish(struct topics *topics);
bool topics_match(const struct topics *topics, enum topic filter, const char *topic);

/* Whether it is longer than any topic that this node can have published. */
bool topics_is_too_long(const struct topics *topics, const char *topic);

/* Where Home Assistant looks for that entity. The caller frees it. */
char *discovery_topic(const struct options *options, const char *component, const char *object);
