/*
 * The connection to the MQTT broker, made again whenever it is lost. Each connection starts clean:
 * nothing is queued for the next, on either side. For the main thread, which it never blocks.
 */
#pragma once

#include <systemd/sd-event.h>

#include "clients/mqtt/options.h"

struct broker;

/* A message from the broker. */
struct delivery {
	const char *topic;
	const char *payload; /* terminated, but it may hold NULs too */
	size_t length;
	bool is_retained; /* from before this connection, and of unknown age */
};

struct broker_listener {
	void (*connected)(void *data);
	void (*delivered)(void *data, const struct delivery *delivery);
	void *data;
};

/* The broker retains the will when a connection ends, however it does. Strings are borrowed. */
struct broker *broker_create(sd_event *event, const struct options *options, const char *will_topic,
                             const char *will, struct broker_listener listener);
void broker_destroy(struct broker *broker);

/* Both do nothing while there is no connection. What is published here does not come back. */
void broker_subscribe(struct broker *broker, const char *filter);
void broker_publish(struct broker *broker, const char *topic, const char *payload, bool retain);
