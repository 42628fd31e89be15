#include "clients/mqtt/node.h"

#include <string.h>

#include "clients/common/json.h"
#include "clients/mqtt/backoff.h"
#include "clients/mqtt/journal.h"
#include "clients/mqtt/link.h"
#include "clients/mqtt/view.h"
#include "util/alloc.h"
#include "util/log.h"
#include "util/loop.h"

#define LONGEST_DELAY (5 * SECOND)
#define MAX_TOPIC 256

/* A scrolling text changes the picture at every step, and the state at none. */
#define LOOK_INTERVAL (200 * MILLISECOND)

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
	sd_event_source *connect_timer, *look_timer;
	struct journal journal;

	/* A look is `picture`, `status` and `messages`, in turn with the commands. */
	bool wants_look;
	nsec_t looked;
	json_t *next_view; /* while a look is under way */
	unsigned long serial;
	json_t *view;
};

static void proceed(struct node *node);

static void disconnect(struct node *node)
{
	for (unsigned i = 0; i < LINK_COUNT; i++)
		link_close(&node->links[i]);
	loop_set_timer(node->look_timer, NEVER);
	json_decref(node->next_view);
	json_decref(node->view);
	node->next_view = node->view = NULL;
	node->wants_look = false;
}

static void on_lost(void *data, const char *cause)
{
	struct node *node = data;

	disconnect(node);
	journal_rewind(&node->journal);
	loop_set_timer(node->connect_timer, backoff_fail(&node->backoff, cause));
	node->listener.changed(node->listener.data);
}

/* For the requests that only a daemon with too many clients refuses. */
static bool survives(struct node *node, bool is_ok, const struct reply *reply)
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

static int on_look_timer(sd_event_source *timer UNUSED, uint64_t usec UNUSED, void *data)
{
	struct node *node = data;

	node->wants_look = true;
	proceed(node);
	return 0;
}

static void on_change(void *data, bool is_ok, const struct reply *reply)
{
	struct node *node = data;

	if (survives(node, is_ok, reply))
		loop_set_timer(node->look_timer, node->looked + LOOK_INTERVAL);
}

static void on_messages(void *data, bool is_ok, const struct reply *reply)
{
	struct node *node = data;

	if (!survives(node, is_ok, reply))
		return;
	if (!node->view) {
		backoff_succeed(&node->backoff);
		log_info("connected to leddispd at %s", node->links[REQUESTS].client.path);
	}
	json_object_update_new(node->next_view, reply_to_json("messages", reply));
	json_decref(node->view);
	node->view = node->next_view;
	node->next_view = NULL;
	node->looked = clock_now();
	journal_review(&node->journal, node->view, node->looked);
	wait_after(&node->links[CHANGES], "picture", node->serial, on_change);
	node->listener.changed(node->listener.data);
	proceed(node);
}

static void on_status(void *data, bool is_ok, const struct reply *reply)
{
	struct node *node = data;

	if (!survives(node, is_ok, reply))
		return;

	json_t *status = reply_to_json("status", reply);

	view_add_status(node->next_view, status);
	json_decref(status);
	link_ask(&node->links[REQUESTS], "messages", on_messages);
}

static void on_picture(void *data, bool is_ok, const struct reply *reply)
{
	struct node *node = data;

	if (!survives(node, is_ok, reply))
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

	if (!survives(node, is_ok, reply))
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

	if (!survives(node, is_ok, reply))
		return;
	wait_after(&node->links[KEYS], "keys", serial_of(reply), on_keys);
	loop_set_timer(node->look_timer, 0);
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

static bool is_for_all(const char *topic)
{
	return strncmp(strchr(topic, '/'), "/" ALL_NODES "/", strlen("/" ALL_NODES "/")) == 0;
}

static void on_command(void *data, bool is_ok, const struct reply *reply)
{
	struct node *node = data;
	const char *topic = journal_next(&node->journal)->delivery.topic;

	if (is_ok) {
		journal_accept(&node->journal);
	} else {
		/* Not every node has every display and lamp. */
		if (!is_for_all(topic) || strcmp(reply->code, "unknown-target") != 0)
			node->listener.refused(node->listener.data, topic, reply->error.text);
		journal_reject(&node->journal);
	}
	proceed(node);
}

static bool send_command(struct node *node, struct entry *entry)
{
	const struct delivery *delivery = &entry->delivery;
	struct command *command = &entry->command;
	struct error error;

	command_finish(command);
	if (!command_parse(command, delivery, node->view, entry->arrived, clock_now(), &error)) {
		node->listener.refused(node->listener.data, delivery->topic, error.text);
		return false;
	}
	if (delivery->is_retained && command->is_event) {
		log_info("%s: passed over, since it was retained and its age is unknown",
		         delivery->topic);
		return false;
	}
	link_ask(&node->links[REQUESTS], buffer_text(&command->request), on_command);
	return true;
}

static void proceed(struct node *node)
{
	struct link *link = &node->links[REQUESTS];
	struct entry *entry;

	if (link->handler)
		return;
	if (node->wants_look) {
		node->wants_look = false;
		link_ask(link, "picture", on_picture);
		return;
	}
	while (node->view && (entry = journal_next(&node->journal)) && !send_command(node, entry))
		journal_reject(&node->journal);
}

void node_deliver(struct node *node, const struct delivery *delivery)
{
	struct error error;

	if (strlen(delivery->topic) > MAX_TOPIC || delivery->length > REQUEST_LIMIT) {
		error_set(&error, "too long: a topic may have %d bytes, and a payload %d",
		          MAX_TOPIC, REQUEST_LIMIT);
		node->listener.refused(node->listener.data, delivery->topic, error.text);
		return;
	}
	journal_add(&node->journal, delivery, clock_now());
	proceed(node);
}

struct node *node_create(sd_event *event, const char *socket, struct node_listener listener)
{
	struct node *node = xcalloc(1, sizeof(*node));

	node->listener = listener;
	node->backoff.longest = LONGEST_DELAY;
	for (unsigned i = 0; i < LINK_COUNT; i++)
		link_init(&node->links[i], event, socket, on_lost, node);
	node->look_timer = loop_add_timer(event, on_look_timer, node);
	node->connect_timer = loop_add_timer(event, on_connect_timer, node);
	loop_set_timer(node->connect_timer, 0);
	return node;
}

void node_destroy(struct node *node)
{
	disconnect(node);
	sd_event_source_disable_unref(node->connect_timer);
	sd_event_source_disable_unref(node->look_timer);
	journal_finish(&node->journal);
	free(node);
}

const json_t *node_view(const struct node *node)
{
	return node->view;
}
