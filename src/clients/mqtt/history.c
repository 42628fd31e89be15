#include "clients/mqtt/history.h"

#include "clients/common/json.h"

#define MAX_TOPICS 1024

void history_finish(struct history *history)
{
	json_decref(history->topics);
}

/* `last` is what is remembered of its topic. */
static bool is_stale(const struct history *history, const struct delivery *delivery,
                     const json_t *last)
{
	bool is_same = integer_at(last, "hash") == (json_int_t)delivery_hash(delivery);
	bool is_overtaken = integer_at(last, "connection") == history->connection;
	bool came_when_published = delivery->id && history->has_missed_nothing;

	return is_same || is_overtaken || came_when_published;
}

bool history_is_news(struct history *history, const struct delivery *delivery)
{
	const json_t *last = json_object_get(history->topics, delivery->topic);

	if (last && delivery->is_retained && is_stale(history, delivery, last))
		return false;
	if (!history->topics)
		history->topics = json_object();

	/* An object keeps the order of insertion, so the first topic is the one longest silent. */
	history_forget(history, delivery->topic);
	if (json_object_size(history->topics) == MAX_TOPICS)
		history_forget(history, json_object_iter_key(json_object_iter(history->topics)));
	json_object_set_new(history->topics, delivery->topic,
	                    json_pack("{sI sI}", "hash", (json_int_t)delivery_hash(delivery),
	                              "connection", (json_int_t)history->connection));
	return true;
}

void history_forget(struct history *history, const char *topic)
{
	json_object_del(history->topics, topic);
}
