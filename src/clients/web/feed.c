#include "clients/web/feed.h"

#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "clients/common/json.h"
#include "util/alloc.h"

/* How often the state is sent, changed or not. Writing it also shows which browsers have left. */
#define STATE_INTERVAL SECOND
#define SHORTEST_FRAME (20 * MILLISECOND)

enum event_kind {
	EVENT_STATE,
	EVENT_PICTURE,
	EVENT_KINDS
};

struct event {
	char *data; /* NULL while nothing current is known */
	uint64_t serial;
};

struct feed {
	struct relay *relay;
	pthread_t thread;
	pthread_mutex_t lock; /* for all below, and for the watchers' `seen` */
	pthread_cond_t changed;
	struct event events[EVENT_KINDS];
	unsigned watchers;
	bool is_stopping;
};

struct watcher {
	struct feed *feed;
	uint64_t seen[EVENT_KINDS];
	struct buffer unsent;
};

/* Takes the data. */
static void publish(struct feed *feed, enum event_kind kind, char *data)
{
	struct event *event = &feed->events[kind];

	pthread_mutex_lock(&feed->lock);
	if (data && (kind == EVENT_STATE || !event->data || strcmp(data, event->data) != 0)) {
		event->serial++;
		pthread_cond_broadcast(&feed->changed);
	}
	free(event->data);
	event->data = data;
	pthread_mutex_unlock(&feed->lock);
}

/* Returns whether the daemon is there. */
static bool publish_state(struct feed *feed)
{
	static const char *const requests[] = {"status", "messages", "rules", "values"};
	char host[HOST_NAME_MAX + 1] = "";

	gethostname(host, sizeof(host) - 1);

	struct answer state = {200, json_pack("{so*}", "host", json_string(host))};

	for (size_t i = 0; answer_is_ok(state) && i < ARRAY_SIZE(requests); i++) {
		struct answer part = relay_ask(feed->relay, requests[i]);

		json_object_update_new(state.body, part.body);
		state.status = part.status;
	}
	if (!answer_is_ok(state))
		publish(feed, EVENT_PICTURE, NULL);
	publish(feed, EVENT_STATE, answer_take_text(state));
	return answer_is_ok(state);
}

/* `picture after=` cannot be cancelled, so while nothing changes this ends by its timeout. */
static void publish_pictures(struct feed *feed, nsec_t until)
{
	char *request = xstrdup("picture");
	struct client client;

	client_init(&client, feed->relay->client.path);
	client.timeout = STATE_INTERVAL;
	for (bool ok = true; ok && clock_now() < until;) {
		struct reply reply;

		ok = client_request(&client, request, &reply) == OUTCOME_OK;
		if (ok) {
			struct answer picture = {200, reply_to_json(request, &reply)};

			publish(feed, EVENT_PICTURE, answer_take_text(picture));
			free(request);
			request = xasprintf("picture after=%s", buffer_text(&reply.payload));
			clock_sleep_until(clock_now() + SHORTEST_FRAME);
		}
		reply_finish(&reply);
	}
	client_finish(&client);
	free(request);
}

static void forget_events(struct feed *feed)
{
	FOR_EACH(event, feed->events, EVENT_KINDS) {
		free(event->data);
		event->data = NULL;
	}
}

/* Waits for that time and for a watcher. Returns false if the feed is to stop. */
static bool await_round(struct feed *feed, nsec_t start)
{
	struct timespec deadline = clock_timespec(start);

	pthread_mutex_lock(&feed->lock);
	while (!feed->is_stopping && clock_now() < start)
		pthread_cond_clockwait(&feed->changed, &feed->lock, CLOCK_MONOTONIC, &deadline);
	while (!feed->is_stopping && !feed->watchers) {
		forget_events(feed);
		pthread_cond_wait(&feed->changed, &feed->lock);
	}

	bool goes_on = !feed->is_stopping;

	pthread_mutex_unlock(&feed->lock);
	return goes_on;
}

static void *run(void *data)
{
	struct feed *feed = data;

	for (nsec_t next = 0; await_round(feed, next);) {
		bool is_there = publish_state(feed);

		next = clock_now() + STATE_INTERVAL;
		if (is_there)
			publish_pictures(feed, next);
	}
	return NULL;
}

struct feed *feed_create(struct relay *relay)
{
	struct feed *feed = xcalloc(1, sizeof(*feed));

	feed->relay = relay;
	pthread_mutex_init(&feed->lock, NULL);
	pthread_cond_init(&feed->changed, NULL);
	if (pthread_create(&feed->thread, NULL, run, feed) != 0)
		abort(); /* out of memory, as in util/alloc.h */
	return feed;
}

void feed_stop(struct feed *feed)
{
	pthread_mutex_lock(&feed->lock);
	feed->is_stopping = true;
	pthread_cond_broadcast(&feed->changed);
	pthread_mutex_unlock(&feed->lock);
}

void feed_destroy(struct feed *feed)
{
	pthread_join(feed->thread, NULL);
	forget_events(feed);
	pthread_cond_destroy(&feed->changed);
	pthread_mutex_destroy(&feed->lock);
	free(feed);
}

struct watcher *watcher_create(struct feed *feed)
{
	struct watcher *watcher = NULL;

	pthread_mutex_lock(&feed->lock);
	if (feed->watchers < MAX_WATCHERS) {
		watcher = xcalloc(1, sizeof(*watcher));
		watcher->feed = feed;
		feed->watchers++;
		pthread_cond_broadcast(&feed->changed);
	}
	pthread_mutex_unlock(&feed->lock);
	return watcher;
}

void watcher_destroy(struct watcher *watcher)
{
	pthread_mutex_lock(&watcher->feed->lock);
	watcher->feed->watchers--;
	pthread_mutex_unlock(&watcher->feed->lock);
	buffer_finish(&watcher->unsent);
	free(watcher);
}

/* Returns whether there is something to send. */
static bool collect(struct watcher *watcher)
{
	static const char *const names[EVENT_KINDS] = {"state", "picture"};

	for (unsigned kind = 0; kind < EVENT_KINDS; kind++) {
		const struct event *event = &watcher->feed->events[kind];

		if (event->data && event->serial != watcher->seen[kind]) {
			buffer_printf(&watcher->unsent, "event: %s\ndata: %s\n\n", names[kind],
			              event->data);
			watcher->seen[kind] = event->serial;
		}
	}
	return watcher->unsent.length > 0;
}

size_t watcher_read(struct watcher *watcher, char *bytes, size_t size)
{
	struct feed *feed = watcher->feed;

	pthread_mutex_lock(&feed->lock);
	while (!watcher->unsent.length && !feed->is_stopping && !collect(watcher))
		pthread_cond_wait(&feed->changed, &feed->lock);
	pthread_mutex_unlock(&feed->lock);

	size = MIN(size, watcher->unsent.length);
	memcpy(bytes, buffer_text(&watcher->unsent), size);
	buffer_drop(&watcher->unsent, size);
	return size;
}
