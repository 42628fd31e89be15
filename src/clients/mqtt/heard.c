#include "clients/mqtt/heard.h"

#define MAX_TOPICS 1024

void heard_finish(struct heard *heard)
{
	json_decref(heard->topics);
}

/* `last` is what is remembered of its topic. */
static bool is_stale(const struct heard *heard, const struct delivery *delivery, const json_t *last)
{
	bool is_same = json_integer_value(json_object_get(last, "hash")) ==
	               (json_int_t)delivery_hash(delivery);
	bool is_overtaken =
		json_integer_value(json_object_get(last, "connection")) == heard->connection;
	bool came_when_published = delivery->id && heard->has_missed_nothing;

	return is_same || is_overtaken || came_when_published;
}

bool heard_is_news(struct heard *heard, const struct delivery *delivery)
{
	const json_t *last = json_object_get(heard->topics, delivery->topic);

	if (last && delivery->is_retained && is_stale(heard, delivery, last))
		return false;
	if (!heard->topics)
		heard->topics = json_object();

	/* An object keeps the order of insertion, so the first topic is the one longest silent. */
	heard_forget(heard, delivery->topic);
	if (json_object_size(heard->topics) == MAX_TOPICS)
		heard_forget(heard, json_object_iter_key(json_object_iter(heard->topics)));
	json_object_set_new(heard->topics, delivery->topic,
	                    json_pack("{sI sI}", "hash", (json_int_t)delivery_hash(delivery),
	                              "connection", (json_int_t)heard->connection));
	return true;
}

void heard_forget(struct heard *heard, const char *topic)
{
	json_object_del(heard->topics, topic);
}
