/*
 * Dates what the broker has queued while this node was away. MQTT does not say when a message was
 * published, so each of those counts as old as the absence. For the main thread.
 *
 * It uses one topic of its own. A marker published there comes back behind the backlog, and so
 * shows where that ends. A record retained there tells the next run until when this one listened.
 */
#pragma once

#include "clients/mqtt/broker.h"

struct backlog;

struct backlog_listener {
	void (*delivered)(void *data, const struct delivery *delivery);
	/* Once for each connection, after the backlog. The flag covers only messages at QoS 1. */
	void (*caught_up)(void *data, bool has_missed_nothing);
	void *data;
};

/* The broker and the topic are borrowed. */
struct backlog *backlog_create(sd_event *event, struct broker *broker, const char *topic,
                               struct backlog_listener listener);
void backlog_destroy(struct backlog *backlog);

/* For the three events of a broker_listener. */
void backlog_start(struct backlog *backlog, bool has_session);
void backlog_take(struct backlog *backlog, const struct delivery *delivery);
void backlog_stop(struct backlog *backlog, nsec_t last_worked);

/* Before disconnecting for good: passes on what it holds, and records the time. */
void backlog_leave(struct backlog *backlog);
