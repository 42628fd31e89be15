/*
 * The connection to the MQTT broker, made again whenever it is lost. The broker keeps a session
 * between connections, and queues in it what is published at QoS 1. Nothing is queued on our side.
 * For the main thread, which it never blocks.
 */
#pragma once

#include <systemd/sd-event.h>

#include "clients/mqtt/connection.h"

struct broker;

struct broker_listener {
	void (*connected)(void *data, bool has_session);
	void (*delivered)(void *data, const struct delivery *delivery);
	void (*lost)(void *data, nsec_t last_worked);
	void *data;
};

/* The broker retains the will when a connection ends, however it does. Strings are borrowed. */
struct broker *broker_create(sd_event *event, const struct options *options, const char *will_topic,
                             const char *will, struct broker_listener listener);

/* For good. It must come once, before broker_destroy. */
void broker_disconnect(struct broker *broker);
void broker_destroy(struct broker *broker);

/* Otherwise the latest connection was of MQTT 3.1.1. */
bool broker_speaks_version_5(const struct broker *broker);

/* These do nothing while there is no connection. */
void broker_subscribe(struct broker *broker, const char *filter, unsigned flags);
void broker_unsubscribe(struct broker *broker, const char *filter);
void broker_publish(struct broker *broker, const char *topic, const char *payload, bool retain);

/* So many messages are about to be published at once, which is no sign that the broker is stuck. */
void broker_expect_burst(struct broker *broker, size_t count);
