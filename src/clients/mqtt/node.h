/*
 * The daemon's side of the bridge: hands it what comes over MQTT, in order, and
 * follows its displays and keys. For the main thread, which it never blocks.
 */
#pragma once

#include <jansson.h>
#include <systemd/sd-event.h>

#include "clients/mqtt/delivery.h"

struct node;

/* All arguments are borrowed. */
struct node_listener {
	void (*changed)(void *data); /* node_view may be different */
	void (*pressed)(void *data, const json_t *key);
	void (*refused)(void *data, const char *topic, const char *code, const char *cause);
	void *data;
};

struct node *node_create(sd_event *event, const char *socket, struct node_listener listener);
void node_destroy(struct node *node);

/* The topic starts with leddisp/NODE/. */
void node_deliver(struct node *node, const struct delivery *delivery);

/* As view.h describes it, or NULL while the daemon is away. */
const json_t *node_view(const struct node *node);

/* Whether the daemon is there, and has yet to take something. */
bool node_is_busy(const struct node *node);
