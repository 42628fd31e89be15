#include "clients/mqtt/backlog.h"

#include <jansson.h>
#include <stdio.h>
#include <string.h>

#include "clients/mqtt/queue.h"
#include "util/alloc.h"
#include "util/loop.h"

/* A crash cannot write the record, so each one vouches for the time until the next is due. */
#define RENEWAL_INTERVAL MINUTE

/* A full queue or an access list may swallow the marker. */
#define MARKER_TIMEOUT (10 * SECOND)

/*
 * Aedes, which speaks only MQTT 3.1.1, lets new messages overtake the backlog, and leaves the
 * retain flag on those in it. With that version the backlog gets this much longer, and the flag is
 * ignored.
 */
#define OVERTAKING_TIME (250 * MILLISECOND)

/* Brokers drop what does not fit their queue, which is rarely shorter than this. */
#define SHORTEST_BROKER_QUEUE 100

#define CLOCK_TOLERANCE (2 * SECOND)

struct backlog {
	struct broker *broker;
	const char *topic;
	struct backlog_listener listener;
	sd_event_source *timer; /* for the marker, and afterwards for the renewal */

	bool is_live;      /* connected, and past the backlog */
	nsec_t away_since; /* NEVER until this run has lost a connection, or read the record */
	char marker[32];   /* empty once it has come back */
	size_t count;      /* of this backlog so far */
	struct queue held; /* until `away_since` is known */
	struct {
		int id;
		uint64_t hash;
	} packets[MAX_IN_FLIGHT]; /* the latest, each at the place that its ID gives */
};

/* It changes with a reboot, and when the clock is set. */
static nsec_t boot_time(void)
{
	return clock_wall() - clock_now();
}

static void write_record(struct backlog *backlog, nsec_t lease)
{
	char *record = xasprintf("{\"until\":%lld,\"booted\":%lld}",
	                         (long long)((clock_wall() + lease) / MILLISECOND),
	                         (long long)(boot_time() / MILLISECOND));

	broker_publish(backlog->broker, backlog->topic, record, true);
	free(record);
}

/* How long ago the time under that key is, within a year either way. */
static nsec_t age_of(const json_t *record, const char *key, nsec_t now)
{
	double age = (double)now - json_number_value(json_object_get(record, key)) * MILLISECOND;

	return (nsec_t)CLAMP(age, -365.0 * DAY, 365.0 * DAY);
}

static void read_record(struct backlog *backlog, const char *payload)
{
	json_t *record = json_loads(payload, 0, NULL);

	if (json_object_get(record, "until")) {
		/* A Pi boots with the time of its shutdown, so a long absence can look short. */
		bool is_clock_steady =
			llabs(age_of(record, "booted", boot_time())) < CLOCK_TOLERANCE;
		nsec_t absence = age_of(record, "until", clock_wall());

		backlog->away_since =
			clock_now() - MAX(absence, is_clock_steady ? 0 : MAX_NOTICE_AGE);
	}
	json_decref(record);
}

static void release_held(struct backlog *backlog)
{
	nsec_t sent =
		backlog->away_since == NEVER ? clock_now() - MAX_NOTICE_AGE : backlog->away_since;

	for (struct delivery *first; (first = queue_first(&backlog->held));) {
		first->sent = sent;
		backlog->listener.delivered(backlog->listener.data, first);
		queue_remove_first(&backlog->held);
	}
}

static void renew(struct backlog *backlog)
{
	write_record(backlog, RENEWAL_INTERVAL);
	loop_set_timer(backlog->timer, clock_now() + RENEWAL_INTERVAL);
}

static void go_live(struct backlog *backlog, bool has_missed_nothing)
{
	release_held(backlog);
	backlog->is_live = true;
	renew(backlog);
	backlog->listener.caught_up(backlog->listener.data, has_missed_nothing);
}

static bool is_whole(const struct backlog *backlog)
{
	return !*backlog->marker && backlog->count < SHORTEST_BROKER_QUEUE;
}

static int on_timer(sd_event_source *timer UNUSED, uint64_t usec UNUSED, void *data)
{
	struct backlog *backlog = data;

	if (backlog->is_live)
		renew(backlog);
	else
		go_live(backlog, is_whole(backlog));
	return 0;
}

struct backlog *backlog_create(sd_event *event, struct broker *broker, const char *topic,
                               struct backlog_listener listener)
{
	struct backlog *backlog = xcalloc(1, sizeof(*backlog));

	backlog->broker = broker;
	backlog->topic = topic;
	backlog->listener = listener;
	backlog->away_since = NEVER;
	backlog->timer = loop_add_timer(event, on_timer, backlog);
	return backlog;
}

void backlog_destroy(struct backlog *backlog)
{
	sd_event_source_disable_unref(backlog->timer);
	queue_finish(&backlog->held);
	free(backlog);
}

void backlog_start(struct backlog *backlog, bool has_session)
{
	broker_subscribe(backlog->broker, backlog->topic, SUBSCRIBE_QUEUED | SUBSCRIBE_ECHO);
	if (!has_session) {
		memset(backlog->packets, 0, sizeof(backlog->packets));
		go_live(backlog, false);
		return;
	}
	backlog->count = 0;
	snprintf(backlog->marker, sizeof(backlog->marker), "%lld", (long long)clock_now());
	broker_publish(backlog->broker, backlog->topic, backlog->marker, false);
	loop_set_timer(backlog->timer, clock_now() + MARKER_TIMEOUT);
}

/* A backlog starts with the packets whose acknowledgement was lost, under their old IDs. */
static bool is_resent(struct backlog *backlog, const struct delivery *delivery)
{
	__auto_type packet = &backlog->packets[delivery->id % MAX_IN_FLIGHT];
	uint64_t hash = delivery_hash(delivery);
	bool is_known = packet->id == delivery->id && packet->hash == hash;

	packet->id = delivery->id;
	packet->hash = hash;
	return is_known && !backlog->is_live && backlog->count == 0;
}

static void take_own(struct backlog *backlog, const struct delivery *delivery)
{
	if (strcmp(delivery->payload, backlog->marker) == 0)
		*backlog->marker = '\0';
	else if (delivery->is_retained && backlog->away_since == NEVER)
		read_record(backlog, delivery->payload);
	if (*backlog->marker || backlog->away_since == NEVER)
		return;
	if (broker_speaks_version_5(backlog->broker))
		go_live(backlog, is_whole(backlog));
	else
		loop_set_timer(backlog->timer, clock_now() + OVERTAKING_TIME);
}

void backlog_take(struct backlog *backlog, const struct delivery *delivery)
{
	if (strcmp(delivery->topic, backlog->topic) == 0) {
		if (!backlog->is_live)
			take_own(backlog, delivery);
		return;
	}
	if (delivery->id && is_resent(backlog, delivery))
		return;
	if (backlog->is_live) {
		backlog->listener.delivered(backlog->listener.data, delivery);
		return;
	}

	struct delivery queued = *delivery;

	queued.is_retained &= broker_speaks_version_5(backlog->broker);
	backlog->count++;
	queue_add(&backlog->held, &queued);
	if (backlog->away_since != NEVER)
		release_held(backlog);
}

void backlog_stop(struct backlog *backlog, nsec_t last_worked)
{
	if (backlog->is_live)
		backlog->away_since = last_worked;
	backlog->is_live = false;
	loop_set_timer(backlog->timer, NEVER);
}

void backlog_leave(struct backlog *backlog)
{
	release_held(backlog);
	if (backlog->is_live)
		write_record(backlog, 0);
	loop_set_timer(backlog->timer, NEVER);
}
