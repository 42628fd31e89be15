#include "clients/mqtt/node.h"

#include <string.h>

#include "clients/common/json.h"
#include "clients/mqtt/backoff.h"
#include "clients/mqtt/command.h"
#include "clients/mqtt/link.h"
#include "clients/mqtt/queue.h"
#include "clients/mqtt/view.h"
#include "util/alloc.h"
#include "util/log.h"
#include "util/loop.h"

#define LONGEST_DELAY (5 * SECOND)
#define MAX_TOPIC 256

/* A scrolling text changes the picture at every step, and the state at none. */
#define FETCH_INTERVAL (200 * MILLISECOND)

/* Lets the broker pass a message on to all nodes before the first ones publish their states. */
#define FETCH_DELAY (100 * MILLISECOND)

/* A request that waits holds up its connection, so each of those has its own. */
enum {
	REQUESTS,
	CHANGES,
	KEYS,
	LINK_COUNT
};

struct node {
	struct node_listener listener;
	struct link links[LINK_COUNT];
	struct backoff backoff;
	sd_event_source *connect_timer, *fetch_timer;
	struct queue queue;
	bool has_fetched_for_first; /* since the first in the queue reached the front */
	bool is_first_partial;      /* see struct command */

	/* The view is fetched with `picture`, `status` and `messages`, between two commands. */
	bool wants_fetch;
	nsec_t last_fetch;
	json_t *next_view; /* while a fetch is under way */
	unsigned long serial;
	json_t *view;
};

static void send_next(struct node *node);

static void disconnect(struct node *node)
{
	for (unsigned i = 0; i < LINK_COUNT; i++)
		link_close(&node->links[i]);
	loop_set_timer(node->fetch_timer, NEVER);
	json_decref(node->next_view);
	json_decref(node->view);
	node->next_view = node->view = NULL;
	node->wants_fetch = node->has_fetched_for_first = false;
}

static void on_lost(void *data, const char *cause)
{
	struct node *node = data;

	disconnect(node);
	loop_set_timer(node->connect_timer, backoff_fail(&node->backoff, cause));
	node->listener.changed(node->listener.data);
}

/* Our own requests are refused only by a daemon with too many clients, so that is a disconnect. */
static bool check_reply(struct node *node, bool is_ok, const struct reply *reply)
{
	if (!is_ok)
		on_lost(node, reply->error.text);
	return is_ok;
}

static unsigned long serial_of(const struct reply *reply)
{
	return strtoul(buffer_text(&reply->payload), NULL, 10);
}

static void wait_after(struct link *link, const char *verb, unsigned long serial,
                       link_handler *handler)
{
	char *request = xasprintf("%s after=%lu", verb, serial);

	link_ask(link, request, handler);
	free(request);
}

static int on_fetch_timer(sd_event_source *timer UNUSED, uint64_t usec UNUSED, void *data)
{
	struct node *node = data;

	node->wants_fetch = true;
	send_next(node);
	return 0;
}

static void on_change(void *data, bool is_ok, const struct reply *reply)
{
	struct node *node = data;

	if (check_reply(node, is_ok, reply))
		loop_set_timer(node->fetch_timer,
		               MAX(node->last_fetch + FETCH_INTERVAL, clock_now() + FETCH_DELAY));
}

static void on_messages(void *data, bool is_ok, const struct reply *reply)
{
	struct node *node = data;

	if (!check_reply(node, is_ok, reply))
		return;
	if (!node->view) {
		backoff_succeed(&node->backoff);
		log_info("connected to leddispd at %s", node->links[REQUESTS].client.path);
	}
	json_object_update_new(node->next_view, reply_to_json("messages", reply));
	json_decref(node->view);
	node->view = node->next_view;
	node->next_view = NULL;
	node->last_fetch = clock_now();
	if (!node->links[CHANGES].handler)
		wait_after(&node->links[CHANGES], "picture", node->serial, on_change);
	node->listener.changed(node->listener.data);
	send_next(node);
}

static void on_status(void *data, bool is_ok, const struct reply *reply)
{
	struct node *node = data;

	if (!check_reply(node, is_ok, reply))
		return;

	json_t *status = reply_to_json("status", reply);

	view_add_status(node->next_view, status);
	json_decref(status);
	link_ask(&node->links[REQUESTS], "messages", on_messages);
}

static void on_picture(void *data, bool is_ok, const struct reply *reply)
{
	struct node *node = data;

	if (!check_reply(node, is_ok, reply))
		return;
	node->serial = serial_of(reply);
	node->next_view = reply_to_json("picture", reply);
	link_ask(&node->links[REQUESTS], "status", on_status);
}

static void on_keys(void *data, bool is_ok, const struct reply *reply)
{
	struct node *node = data;
	const json_t *key;
	size_t i;

	if (!check_reply(node, is_ok, reply))
		return;

	json_t *records = reply_to_json("keys", reply);

	json_array_foreach(json_object_get(records, "keys"), i, key) {
		node->listener.pressed(node->listener.data, key);
	}
	json_decref(records);
	wait_after(&node->links[KEYS], "keys", serial_of(reply), on_keys);
}

/* The daemon has answered on the last connection, so it has turned none of them away. */
static void on_first_keys(void *data, bool is_ok, const struct reply *reply)
{
	struct node *node = data;

	if (!check_reply(node, is_ok, reply))
		return;
	wait_after(&node->links[KEYS], "keys", serial_of(reply), on_keys);
	loop_set_timer(node->fetch_timer, 0);
}

static int on_connect_timer(sd_event_source *timer UNUSED, uint64_t usec UNUSED, void *data)
{
	struct node *node = data;
	struct error error;

	for (unsigned i = 0; i < LINK_COUNT; i++) {
		if (!link_open(&node->links[i], &error)) {
			on_lost(node, error.text);
			return 0;
		}
	}
	link_ask(&node->links[KEYS], "keys", on_first_keys);
	return 0;
}

static void remove_first(struct node *node)
{
	queue_remove_first(&node->queue);
	node->has_fetched_for_first = false;
}

static void on_command(void *data, bool is_ok, const struct reply *reply)
{
	struct node *node = data;

	if (!is_ok)
		node->listener.refused(node->listener.data, queue_first(&node->queue)->topic,
		                       reply->code, reply->error.text);
	if (is_ok && node->is_first_partial)
		node->has_fetched_for_first = false;
	else
		remove_first(node);
	send_next(node);
}

/* Makes the next request for the first in the queue, or else removes it. */
static void serve_first(struct node *node, const struct delivery *delivery)
{
	struct link *link = &node->links[REQUESTS];
	struct command command;
	struct error error;
	bool ok = command_parse(&command, delivery, node->view, clock_now(), &error);

	if (command.is_too_old && ok) {
		log_info("%s: passed over, since %s", delivery->topic,
		         delivery->is_retained ? "it was retained and its age is unknown"
		                               : "it may have waited too long");
		remove_first(node);
	} else if (command.needs_fresh_view && !node->has_fetched_for_first) {
		node->has_fetched_for_first = true;
		link_ask(link, "picture", on_picture);
	} else if (ok) {
		if (command.has_expired)
			log_info("%s: it may have waited for longer than its ttl, so it counts as "
			         "over",
			         delivery->topic);
		node->is_first_partial = command.is_partial;
		link_ask(link, buffer_text(&command.request), on_command);
	} else {
		node->listener.refused(node->listener.data, delivery->topic, "usage", error.text);
		remove_first(node);
	}
	buffer_finish(&command.request);
}

static void send_next(struct node *node)
{
	struct link *link = &node->links[REQUESTS];

	if (!link->handler && node->wants_fetch) {
		node->wants_fetch = false;
		link_ask(link, "picture", on_picture);
	}
	while (!link->handler && node->view && queue_first(&node->queue))
		serve_first(node, queue_first(&node->queue));
}

void node_deliver(struct node *node, const struct delivery *delivery)
{
	struct error error;

	if (strlen(delivery->topic) > MAX_TOPIC || delivery->length > REQUEST_LIMIT) {
		error_set(&error, "too long: a topic may have %d bytes, and a payload %d",
		          MAX_TOPIC, REQUEST_LIMIT);
		node->listener.refused(node->listener.data, delivery->topic, "limit", error.text);
		return;
	}
	queue_add(&node->queue, delivery);
	send_next(node);
}

struct node *node_create(sd_event *event, const char *socket, struct node_listener listener)
{
	struct node *node = xcalloc(1, sizeof(*node));

	node->listener = listener;
	node->backoff.longest = LONGEST_DELAY;
	for (unsigned i = 0; i < LINK_COUNT; i++)
		link_init(&node->links[i], event, socket, on_lost, node);
	node->fetch_timer = loop_add_timer(event, on_fetch_timer, node);
	node->connect_timer = loop_add_timer(event, on_connect_timer, node);
	loop_set_timer(node->connect_timer, 0);
	return node;
}

void node_destroy(struct node *node)
{
	disconnect(node);
	sd_event_source_disable_unref(node->connect_timer);
	sd_event_source_disable_unref(node->fetch_timer);
	if (node->queue.count)
		log_warning("%zu messages have not reached leddispd, and are lost",
		            node->queue.count);
	queue_finish(&node->queue);
	free(node);
}

const json_t *node_view(const struct node *node)
{
	return node->view;
}

bool node_is_busy(const struct node *node)
{
	return node->queue.count > 0 && node->links[REQUESTS].watch;
}
