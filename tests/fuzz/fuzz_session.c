/*
 * The record of an MQTT session, and what is done with a backlog by it. The first line of an input
 * is the record, and each further byte is something that happens. A stand-in plays the broker.
 */
#include "clients/mqtt/backlog.h"
#include "clients/mqtt/queue.h"
#include "fuzz.h"

#define TOPIC "session"

struct broker {
	bool is_version_5, is_connected;
	char marker[64];
	int sent, delivered; /* counts, and each message has its number for a payload */
};

bool broker_speaks_version_5(const struct broker *broker)
{
	return broker->is_version_5;
}

void broker_subscribe(UNUSED struct broker *broker, const char *filter, UNUSED unsigned flags)
{
	REQUIRE(is(filter, TOPIC));
}

void broker_publish(struct broker *broker, const char *topic, const char *payload, bool retain)
{
	REQUIRE(is(topic, TOPIC));
	if (!retain)
		snprintf(broker->marker, sizeof(broker->marker), "%s", payload);
}

/* Whatever the record says, each message comes once, in order, and not from the future. */
static void on_delivered(void *data, const struct delivery *delivery)
{
	struct broker *broker = data;

	REQUIRE(strtol(delivery->payload, NULL, 10) == ++broker->delivered);
	REQUIRE(delivery->sent <= clock_now() && delivery->sent >= clock_now() - 366 * DAY);
}

static void on_caught_up(void *data, UNUSED bool has_missed_nothing)
{
	const struct broker *broker = data;

	REQUIRE(broker->delivered == broker->sent);
}

static void deliver(struct backlog *backlog, const char *topic, const char *payload, int id,
                    bool is_retained)
{
	backlog_take(backlog, &(struct delivery){topic, payload, strlen(payload), clock_now(), id,
	                                         is_retained});
}

static void happen(struct backlog *backlog, struct broker *broker, const char *record,
                   unsigned char what)
{
	char number[16];

	if (!broker->is_connected) {
		broker->is_connected = true;
		broker->is_version_5 = what & 2;
		backlog_start(backlog, what & 1);
	} else if (what == 'r') {
		deliver(backlog, TOPIC, record, 0, true);
	} else if (what == 'm') {
		deliver(backlog, TOPIC, broker->marker, 0, false);
	} else if (what == 'x') {
		broker->is_connected = false;
		backlog_stop(backlog, clock_now());
	} else if (broker->sent < MAX_QUEUED) {
		snprintf(number, sizeof(number), "%d", ++broker->sent);
		deliver(backlog, "text", number, what * 257, what & 1);
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *input = as_text(data, size), *rest = input;
	const char *record = strsep(&rest, "\n");
	struct broker broker = {0};
	sd_event *event;

	REQUIRE(sd_event_new(&event) >= 0);

	struct backlog *backlog =
		backlog_create(event, &broker, TOPIC,
	                       (struct backlog_listener){on_delivered, on_caught_up, &broker});

	for (; rest && *rest; rest++)
		happen(backlog, &broker, record, *rest);
	backlog_leave(backlog);
	REQUIRE(broker.delivered == broker.sent);
	backlog_destroy(backlog);
	sd_event_unref(event);
	free(input);
	return 0;
}
