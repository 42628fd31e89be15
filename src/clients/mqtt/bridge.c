#include "clients/mqtt/bridge.h"

#include <signal.h>
#include <string.h>

#include "clients/mqtt/backlog.h"
#include "clients/mqtt/discovery.h"
#include "clients/mqtt/history.h"
#include "clients/mqtt/node.h"
#include "clients/mqtt/retained.h"
#include "clients/mqtt/topics.h"
#include "clients/mqtt/view.h"
#include "util/alloc.h"
#include "util/log.h"
#include "util/text.h"

#define ONLINE "online"
#define OFFLINE "offline"

/* At the exit, for the daemon to take what the broker counts as delivered. */
#define DRAIN_TIME SECOND

struct bridge {
	const struct options *options;
	struct topics topics;
	struct broker *broker;
	struct backlog *backlog;
	struct node *node;
	struct history history;
	struct retained retained;
	bool is_subscribed; /* on this connection; until then it does not claim to be online */
	bool is_online;
	bool is_stopping;
};

static void publish_availability(struct bridge *bridge)
{
	if (bridge->is_subscribed)
		broker_publish(bridge->broker, bridge->topics.names[AVAILABILITY],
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
		broker_publish(bridge->broker, bridge->topics.names[topic], payload, false);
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

static void report_error(struct bridge *bridge, const char *topic, const char *cause)
{
	struct error place;

	error_set(&place, "%s", topic);

	/* Either may have been cut short within a character. */
	char *clean_place = text_clean(place.text), *clean_cause = text_clean(cause);
	json_t *event = json_pack("{ss ss}", "topic", clean_place, "error", clean_cause);

	log_warning("%s: %s", clean_place, clean_cause);
	publish_event(bridge, ERRORS, event);
	json_decref(event);
	free(clean_place);
	free(clean_cause);
}

static void on_refused(void *data, const char *topic, const char *code, const char *cause)
{
	struct bridge *bridge = data;

	/* If it is retained, it gets another try at the next connection. */
	history_forget(&bridge->history, topic);
	/* Not every node has every display and lamp. */
	if (!topics_match(&bridge->topics, FOR_ALL, topic) || strcmp(code, "unknown-target") != 0)
		report_error(bridge, topic, cause);
}

static void on_caught_up(void *data, bool has_missed_nothing)
{
	struct bridge *bridge = data;
	const struct options *options = bridge->options;

	bridge->history.has_missed_nothing = has_missed_nothing;
	for (enum topic topic = 0; topic < AVAILABILITY; topic++)
		broker_subscribe(bridge->broker, bridge->topics.names[topic],
		                 topic <= FOR_NODE ? SUBSCRIBE_QUEUED : 0);
	FOR_EACH(sensor, options->sensors, options->sensor_count)
		broker_subscribe(bridge->broker, sensor->topic, SUBSCRIBE_QUEUED);
	bridge->is_subscribed = true;
	publish_all(bridge);
}

/* A reading goes the way of a message on value/NAME. */
static void take_reading(struct bridge *bridge, struct sensor *sensor,
                         const struct delivery *delivery)
{
	struct error error;
	char *payload = sensor_read(sensor, delivery, bridge->options->value_ttl, &error);

	if (!payload && !sensor->is_failing)
		report_error(bridge, delivery->topic, error.text);
	sensor->is_failing = !payload;
	if (!payload)
		return;

	char *topic =
		xasprintf(ROOT_TOPIC "/%s/" VALUE_LEVEL "/%s", bridge->options->node, sensor->name);

	node_deliver(bridge->node,
	             &(struct delivery){topic, payload, strlen(payload), .sent = delivery->sent});
	free(topic);
	free(payload);
}

/* Returns whether the topic is that of a sensor. Several values may come from one. */
static bool feed_sensors(struct bridge *bridge, const struct delivery *delivery)
{
	bool is_found = false, is_news = false;

	FOR_EACH(sensor, bridge->options->sensors, bridge->options->sensor_count) {
		if (strcmp(sensor->topic, delivery->topic) != 0)
			continue;
		if (!is_found)
			is_news = history_is_news(&bridge->history, delivery);
		is_found = true;
		if (is_news)
			take_reading(bridge, sensor, delivery);
	}
	return is_found;
}

static void route(void *data, const struct delivery *delivery)
{
	struct bridge *bridge = data;
	const struct topics *topics = &bridge->topics;
	const char *topic = delivery->topic;
	bool is_sensor = feed_sensors(bridge, delivery);

	if (topics_match(topics, BIRTH, topic)) {
		if (!delivery->is_retained && strcmp(delivery->payload, ONLINE) == 0)
			publish_all(bridge);
	} else if (topics_match(topics, DISCOVERY, topic) ||
	           (topics_match(topics, STATES, topic) && !topics_match(topics, VALUES, topic))) {
		if (delivery->is_retained && !topics_is_too_long(topics, topic))
			retained_found(&bridge->retained, bridge->broker, topic);
	} else if (topics_match(topics, AVAILABILITY, topic)) {
		/* The broker may publish the will of our last connection after we are back. */
		if (!delivery->is_retained && bridge->is_online &&
		    strcmp(delivery->payload, OFFLINE) == 0)
			publish_availability(bridge);
	} else if (topics_match(topics, FOR_NODE, topic) || topics_match(topics, FOR_ALL, topic)) {
		if (!topics_match(topics, ERRORS, topic) && !topics_match(topics, KEYS, topic) &&
		    history_is_news(&bridge->history, delivery))
			node_deliver(bridge->node, delivery);
	} else if (!is_sensor) {
		/* The session still has a --value of an earlier run. */
		broker_unsubscribe(bridge->broker, topic);
	}
}

static void on_connected(void *data, bool has_session)
{
	struct bridge *bridge = data;

	bridge->is_subscribed = false;
	bridge->history.connection++;
	backlog_start(bridge->backlog, has_session);
}

static void on_delivered(void *data, const struct delivery *delivery)
{
	backlog_take(((struct bridge *)data)->backlog, delivery);
}

static void on_lost(void *data, nsec_t last_worked)
{
	backlog_stop(((struct bridge *)data)->backlog, last_worked);
}

static int on_signal(sd_event_source *source UNUSED, const struct signalfd_siginfo *signal UNUSED,
                     void *data)
{
	((struct bridge *)data)->is_stopping = true;
	return 0;
}

static int create_loop(sd_event **event, struct bridge *bridge)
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
	if ((result = sd_event_add_signal(*event, NULL, SIGTERM, on_signal, bridge)) < 0)
		return result;
	return sd_event_add_signal(*event, NULL, SIGINT, on_signal, bridge);
}

/* Returns a negative errno if the loop fails. */
static int run(struct bridge *bridge, sd_event *event)
{
	int result = 0;

	while (result >= 0 && !bridge->is_stopping)
		result = sd_event_run(event, UINT64_MAX);
	backlog_leave(bridge->backlog);
	broker_disconnect(bridge->broker);

	nsec_t deadline = clock_now() + DRAIN_TIME;

	for (nsec_t left;
	     result >= 0 && node_is_busy(bridge->node) && (left = deadline - clock_now()) > 0;)
		result = sd_event_run(event, left / MICROSECOND);
	return result;
}

bool bridge_run(const struct options *options)
{
	struct bridge bridge = {.options = options};
	sd_event *event = NULL;
	int result = create_loop(&event, &bridge);

	if (result >= 0) {
		topics_init(&bridge.topics, options);
		bridge.broker = broker_create(
			event, options, bridge.topics.names[AVAILABILITY], OFFLINE,
			(struct broker_listener){on_connected, on_delivered, on_lost, &bridge});
		bridge.backlog =
			backlog_create(event, bridge.broker, bridge.topics.names[SESSION],
		                       (struct backlog_listener){route, on_caught_up, &bridge});
		bridge.node = node_create(
			event, options->socket,
			(struct node_listener){on_changed, on_pressed, on_refused, &bridge});
		result = run(&bridge, event);
		node_destroy(bridge.node);
		backlog_destroy(bridge.backlog);
		broker_destroy(bridge.broker);
	}
	if (result < 0)
		log_error("the event loop failed: %s", strerror(-result));
	history_finish(&bridge.history);
	retained_finish(&bridge.retained);
	topics_finish(&bridge.topics);
	sd_event_unref(event);
	return result >= 0;
}
