#include "clients/mqtt/retained.h"

#include <stdlib.h>

/* What an earlier run can have left: two topics for each lamp of 32 displays, and some more. */
#define MAX_FOUND 70000

void retained_finish(struct retained *retained)
{
	json_decref(retained->topics);
}

static void publish(struct broker *broker, const char *topic, const json_t *payload)
{
	char *text = json_dumps(payload, JSON_COMPACT);

	if (!text)
		abort();
	broker_publish(broker, topic, text, true);
	free(text);
}

void retained_set(struct retained *retained, struct broker *broker, json_t *wanted)
{
	const char *topic;
	json_t *payload;

	broker_expect_burst(broker, json_object_size(retained->topics) + json_object_size(wanted));
	json_object_foreach(retained->topics, topic, payload) {
		if (!json_object_get(wanted, topic))
			broker_publish(broker, topic, "", true);
	}
	json_object_foreach(wanted, topic, payload) {
		if (!json_equal(payload, json_object_get(retained->topics, topic)))
			publish(broker, topic, payload);
	}
	json_decref(retained->topics);
	*retained = (struct retained){wanted, true};
}

void retained_repeat(struct retained *retained, struct broker *broker)
{
	const char *topic;
	json_t *payload;

	/* Twice, since Home Assistant may ask for it while a new connection still brings it. */
	broker_expect_burst(broker, 2 * json_object_size(retained->topics));
	json_object_foreach(retained->topics, topic, payload) {
		if (retained->is_set)
			publish(broker, topic, payload);
	}
}

void retained_found(struct retained *retained, struct broker *broker, const char *topic)
{
	if (json_object_get(retained->topics, topic))
		return;
	if (retained->is_set) {
		/* The broker may send all the others before it confirms this withdrawal. */
		broker_expect_burst(broker, MAX_FOUND);
		broker_publish(broker, topic, "", true);
		return;
	}
	if (!retained->topics)
		retained->topics = json_object();
	if (json_object_size(retained->topics) < MAX_FOUND)
		json_object_set_new(retained->topics, topic, json_null());
}
