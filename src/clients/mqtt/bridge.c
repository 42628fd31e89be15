#include "clients/mqtt/bridge.h"

#include <mosquitto.h>
#include <signal.h>
#include <string.h>

#include "clients/mqtt/command.h"
#include "clients/mqtt/discovery.h"
#include "clients/mqtt/node.h"
#include "clients/mqtt/retained.h"
#include "clients/mqtt/view.h"
#include "util/alloc.h"
#include "util/log.h"
#include "util/text.h"

#define ONLINE "online"
#define OFFLINE "offline"

/* Topics and filters. It subscribes to those before AVAILABILITY, in this order. */
enum topic {
	FOR_ALL, /* first, so that of two retained messages the node's own has the last word */
	FOR_NODE,
	DISCOVERY,
	BIRTH,
	AVAILABILITY,
	ERRORS,
	KEYS,
	STATES,
	VALUES,
	TOPIC_COUNT,
};

struct bridge {
	const struct options *options;
	char *topics[TOPIC_COUNT];
	struct broker *broker;
	struct node *node;
	struct retained retained;
	bool is_online;
};

static void publish_availability(struct bridge *bridge)
{
	broker_publish(bridge->broker, bridge->topics[AVAILABILITY],
	               bridge->is_online ? ONLINE : OFFLINE, true);
}

static void publish_all(struct bridge *bridge)
{
	retained_repeat(&bridge->retained, bridge->broker);
	publish_availability(bridge);
}

static void publish_event(struct bridge *bridge, enum topic topic, const json_t *event)
{
	char *payload = json_dumps(event, JSON_COMPACT);

	if (payload)
		broker_publish(bridge->broker, bridge->topics[topic], payload, false);
	free(payload);
}

static json_t *describe(const struct options *options, const json_t *view)
{
	json_t *topics = json_object();
	const json_t *display;
	size_t i;

	if (options->has_discovery)
		discovery_add(topics, options, view);
	json_array_foreach(json_object_get(view, "displays"), i, display) {
		char *topic = xasprintf(ROOT_TOPIC "/%s/%s/" STATE_TOPIC, options->node,
		                        text_at(display, "name"));

		json_object_set_new(topics, topic, view_state(view, display));
		free(topic);
	}
	return topics;
}

/* While the daemon is away its entities stay, as unavailable. */
static void on_changed(void *data)
{
	struct bridge *bridge = data;
	const json_t *view = node_view(bridge->node);

	if (view)
		retained_set(&bridge->retained, bridge->broker, describe(bridge->options, view));
	if (bridge->is_online != (view != NULL)) {
		bridge->is_online = view;
		publish_availability(bridge);
	}
}

static void on_pressed(void *data, const json_t *key)
{
	publish_event(data, KEYS, key);
}

static void on_refused(void *data, const char *topic, const char *cause)
{
	struct error place;

	error_set(&place, "%s", topic);

	/* Either may have been cut short within a character. */
	char *clean_place = text_clean(place.text), *clean_cause = text_clean(cause);
	json_t *event = json_pack("{ss ss}", "topic", clean_place, "error", clean_cause);

	log_warning("%s: %s", clean_place, clean_cause);
	publish_event(data, ERRORS, event);
	json_decref(event);
	free(clean_place);
	free(clean_cause);
}

static void on_connected(void *data)
{
	struct bridge *bridge = data;

	for (enum topic topic = 0; topic < AVAILABILITY; topic++)
		broker_subscribe(bridge->broker, bridge->topics[topic]);
	publish_all(bridge);
}

static bool is_on(const struct bridge *bridge, const struct delivery *delivery, enum topic filter)
{
	bool matches = false;

	mosquitto_topic_matches_sub(bridge->topics[filter], delivery->topic, &matches);
	return matches;
}

static void on_delivered(void *data, const struct delivery *delivery)
{
	struct bridge *bridge = data;

	if (is_on(bridge, delivery, BIRTH)) {
		if (!delivery->is_retained && strcmp(delivery->payload, ONLINE) == 0)
			publish_all(bridge);
	} else if (is_on(bridge, delivery, DISCOVERY) ||
	           (is_on(bridge, delivery, STATES) && !is_on(bridge, delivery, VALUES))) {
		if (delivery->is_retained)
			retained_found(&bridge->retained, bridge->broker, delivery->topic);
	} else if (is_on(bridge, delivery, AVAILABILITY)) {
		/* The will of a connection that the broker was slow to give up. */
		if (!delivery->is_retained && bridge->is_online &&
		    strcmp(delivery->payload, OFFLINE) == 0)
			publish_availability(bridge);
	} else if (!is_on(bridge, delivery, ERRORS) && !is_on(bridge, delivery, KEYS) &&
	           (is_on(bridge, delivery, FOR_NODE) || is_on(bridge, delivery, FOR_ALL))) {
		node_deliver(bridge->node, delivery);
	}
}

static void name_topics(char **topics, const struct options *options)
{
	static const char *const below_node[TOPIC_COUNT] = {
		[FOR_NODE] = "+/#",          [AVAILABILITY] = AVAILABILITY_TOPIC,
		[ERRORS] = ERROR_TOPIC,      [KEYS] = KEY_TOPIC,
		[STATES] = "+/" STATE_TOPIC, [VALUES] = VALUE_LEVEL "/+",
	};

	for (enum topic topic = 0; topic < TOPIC_COUNT; topic++) {
		if (below_node[topic])
			topics[topic] =
				xasprintf(ROOT_TOPIC "/%s/%s", options->node, below_node[topic]);
	}
	topics[FOR_ALL] = xstrdup(ROOT_TOPIC "/" ALL_NODES "/+/#");
	topics[DISCOVERY] = discovery_filter(options);
	topics[BIRTH] = xasprintf("%s/status", options->discovery_prefix);
}

/* Without a handler, a signal ends the loop. */
static int create_loop(sd_event **event)
{
	sigset_t signals;
	int result;

	signal(SIGPIPE, SIG_IGN);
	sigemptyset(&signals);
	sigaddset(&signals, SIGTERM);
	sigaddset(&signals, SIGINT);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	if ((result = sd_event_new(event)) < 0)
		return result;
	if ((result = sd_event_add_signal(*event, NULL, SIGTERM, NULL, NULL)) < 0)
		return result;
	return sd_event_add_signal(*event, NULL, SIGINT, NULL, NULL);
}

bool bridge_run(const struct options *options)
{
	struct bridge bridge = {.options = options};
	sd_event *event = NULL;
	int result = create_loop(&event);

	if (result >= 0) {
		name_topics(bridge.topics, options);
		bridge.broker = broker_create(
			event, options, bridge.topics[AVAILABILITY], OFFLINE,
			(struct broker_listener){on_connected, on_delivered, &bridge});
		bridge.node = node_create(
			event, options->socket,
			(struct node_listener){on_changed, on_pressed, on_refused, &bridge});
		result = sd_event_loop(event);
		node_destroy(bridge.node);
		broker_destroy(bridge.broker);
	}
	if (result < 0)
		log_error("the event loop failed: %s", strerror(-result));
	retained_finish(&bridge.retained);
	for (enum topic topic = 0; topic < TOPIC_COUNT; topic++)
		free(bridge.topics[topic]);
	sd_event_unref(event);
	return result >= 0;
}
