#include "clients/web/hook/queue.h"

#include <string.h>

#include "clients/common/json.h"
#include "clients/web/api.h"
#include "clients/web/hook/name.h"
#include "clients/web/hook/tally.h"
#include "util/alloc.h"

#define COUNT_NAME NAME_PREFIX "more"

/* Alerts and notices each have this share, so that standing alerts keep no notice out. */
#define PLACES_PER_HOOK 8
#define PLACES_IN_ALL 32

void queue_init(struct queue *queue, struct relay *relay, const char *folder)
{
	char *path = folder ? xasprintf("%s/waiting.jsonl", folder) : NULL;

	*queue = (struct queue){relay, .placed = json_object(), .added = json_object(),
	                        .taken = json_object()};
	waitlist_init(&queue->waiting, path, &queue->warning);
	free(path);
}

void queue_finish(struct queue *queue)
{
	waitlist_finish(&queue->waiting);
	json_decref(queue->placed);
	json_decref(queue->added);
	json_decref(queue->taken);
}

bool queue_is_empty(const struct queue *queue)
{
	return !queue->waiting.size && !json_object_size(queue->waiting.shown);
}

json_int_t queue_count(const struct queue *queue, const char *field)
{
	return integer_at(queue->waiting.sizes, field);
}

static char *key_of(const char *field, const char *name)
{
	return xasprintf("%s %s", field, name);
}

static bool is_in(const json_t *messages, const char *field, const char *name)
{
	char *key = key_of(field, name);
	bool is_found = json_object_get(messages, key);

	free(key);
	return is_found;
}

static const char *kind_of(const char *stem)
{
	return stem + strlen(stem) - 1;
}

static void set_placed(struct queue *queue, const char *field, const char *name, bool is_placed)
{
	char *key = key_of(field, name), stem[NAME_SIZE];
	int change = is_placed - is_in(queue->placed, field, name);

	if (name_stem(name, stem)) {
		tally_add(queue->taken, stem, change);
		tally_add(queue->taken, kind_of(stem), change);
	}
	if (is_placed)
		json_object_set_new(queue->placed, key,
		                    json_pack("{ss ss}", "target", field, "name", name));
	else
		json_object_del(queue->placed, key);
	free(key);
}

static bool has_place(const void *data, const char *name)
{
	const struct queue *queue = data;
	char stem[NAME_SIZE];

	return name_stem(name, stem) && integer_at(queue->taken, stem) < PLACES_PER_HOOK &&
	       integer_at(queue->taken, kind_of(stem)) < PLACES_IN_ALL;
}

/* Whoever removes a count has dismissed all that it stands for. */
static void remove_dismissed(struct queue *queue)
{
	const char *field;
	json_t *count;

	json_object_foreach(queue->waiting.shown, field, count) {
		if (is_in(queue->placed, field, COUNT_NAME) || !queue_count(queue, field))
			continue;
		error_set(&queue->warning,
		          COUNT_NAME " has gone from %s, and with it the %" JSON_INTEGER_FORMAT
		                     " that waited",
		          field, queue_count(queue, field));
		waitlist_clear_field(&queue->waiting, field);
	}
}

struct answer queue_begin(struct queue *queue)
{
	struct answer answer = relay_ask(queue->relay, "messages");
	json_t *message;
	size_t i;

	if (!answer_is_ok(answer))
		return answer;
	json_object_clear(queue->placed);
	json_object_clear(queue->added);
	json_object_clear(queue->taken);
	json_array_foreach(json_object_get(answer.body, "messages"), i, message) {
		if (strncmp(text_at(message, "name"), NAME_PREFIX, strlen(NAME_PREFIX)) == 0)
			set_placed(queue, text_at(message, "target"), text_at(message, "name"),
			           true);
	}
	json_decref(answer.body);
	waitlist_expire(&queue->waiting, clock_now());
	remove_dismissed(queue);
	return (struct answer){0};
}

struct answer queue_add(struct queue *queue, struct placement placement)
{
	const char *field = text_at(placement.arguments, "target");
	const char *name = text_at(placement.arguments, "name");
	/* A hook with free places gets in even when another hook's alerts have filled the list. */
	size_t limit = MAX_WAITING + (has_place(queue, name) ? PLACES_PER_HOOK : 0);

	if (queue->waiting.size >= limit && !waitlist_find(&queue->waiting, field, name) &&
	    !is_in(queue->placed, field, name))
		return answer_error("limit", "%d alerts are waiting for a place", MAX_WAITING);

	char *key = key_of(field, name);

	waitlist_put(&queue->waiting, placement);
	json_object_set_new(queue->added, key, json_true());
	free(key);
	return (struct answer){0};
}

/* Takes over the arguments. The answer has no body unless the action failed. */
static struct answer call(struct queue *queue, const char *verb, json_t *arguments)
{
	struct answer answer = api_call(queue->relay, "POST", verb, arguments);

	json_decref(arguments);
	if (!answer_is_ok(answer))
		return answer;
	json_decref(answer.body);
	return (struct answer){0};
}

static struct answer drop(struct queue *queue, const char *field, const char *name)
{
	return call(queue, "drop", json_pack("{ss ss}", "target", field, "name", name));
}

struct answer queue_remove(struct queue *queue, const char *field, const char *name)
{
	struct answer failure = {0};

	waitlist_remove(&queue->waiting, field, name);
	if (is_in(queue->placed, field, name))
		failure = drop(queue, field, name);
	if (!failure.body)
		set_placed(queue, field, name, false);
	/* A count left by an earlier run that kept no journal is taken down when an alert ends. */
	if (is_in(queue->placed, field, COUNT_NAME) &&
	    !json_object_get(queue->waiting.shown, field))
		waitlist_set_shown(&queue->waiting, field, json_null());
	return failure;
}

/*
 * Posts one that waits. Returns false, and leaves it waiting, if the daemon takes no more for now.
 * Any other refusal goes to the sender if that is still listening, and otherwise to the log.
 */
static bool post(struct queue *queue, const json_t *arguments, struct answer *failure)
{
	const char *field = text_at(arguments, "target"), *name = text_at(arguments, "name");
	struct answer refusal = call(queue, "post", json_deep_copy(arguments));
	bool has_sender = is_in(queue->added, field, name);

	if (answer_has_code(refusal, "limit") || answer_has_code(refusal, "away")) {
		json_decref(refusal.body);
		return false;
	}
	/* After "storage" the message shows, though it is not kept. */
	if (!refusal.body || answer_has_code(refusal, "storage"))
		set_placed(queue, field, name, true);
	if (refusal.body && !has_sender)
		error_set(&queue->warning, "%s: %s", name,
		          text_at(json_object_get(refusal.body, "error"), "message"));
	if (has_sender && !failure->body)
		*failure = refusal;
	else
		json_decref(refusal.body);
	waitlist_remove(&queue->waiting, field, name);
	return true;
}

/* Those that replace a message come first, since a daemon that is full still takes them. */
static void post_waiting(struct queue *queue, struct answer *failure)
{
	json_t *placed = json_copy(queue->placed), *message;
	const json_t *arguments;
	const char *key;
	bool ok = true;

	json_object_foreach(placed, key, message) {
		arguments = waitlist_find(&queue->waiting, text_at(message, "target"),
		                          text_at(message, "name"));
		ok = ok && (!arguments || post(queue, arguments, failure));
	}
	json_decref(placed);
	while (ok && (arguments = waitlist_next(&queue->waiting, has_place, queue)))
		ok = post(queue, arguments, failure);
}

static void show_count(struct queue *queue, const char *field)
{
	json_int_t count = queue_count(queue, field);
	bool is_showing = is_in(queue->placed, field, COUNT_NAME);
	struct answer failure = {0};

	if (count && is_showing && count == integer_at(queue->waiting.shown, field))
		return;
	if (count)
		failure = call(queue, "post",
		               json_pack("{ss ss ss so}", "target", field, "name", COUNT_NAME,
		                         "priority", "alert", "text",
		                         json_sprintf("%" JSON_INTEGER_FORMAT " more", count)));
	else if (is_showing)
		failure = drop(queue, field, COUNT_NAME);

	/* After a failure the next round tries again. */
	if (count && !failure.body)
		waitlist_set_shown(&queue->waiting, field, json_integer(count));
	else if (!failure.body || !is_showing)
		waitlist_set_shown(&queue->waiting, field, NULL);
	json_decref(failure.body);
}

struct answer queue_end(struct queue *queue)
{
	json_t *fields = json_copy(queue->waiting.shown), *count;
	struct answer failure = {0};
	const char *field;

	post_waiting(queue, &failure);
	json_object_update(fields, queue->waiting.sizes);
	json_object_foreach(fields, field, count)
		show_count(queue, field);
	json_decref(fields);
	waitlist_save(&queue->waiting, &queue->warning);
	return failure;
}
