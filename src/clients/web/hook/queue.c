#include "clients/web/hook/queue.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>
#include <unistd.h>

#include "clients/common/hash.h"
#include "clients/common/json.h"
#include "clients/web/api.h"
#include "util/alloc.h"
#include "util/textfile.h"

/* A name is hook-HOOK-, then a for an alert or n for a notice, then a hash of so many digits. */
#define PREFIX "hook-"
#define MAX_HOOK_LENGTH 32
#define HASH_DIGITS 12
#define COUNT_NAME PREFIX "more"

/* Alerts and notices each have this share, so that standing alerts keep no notice out. */
#define PLACES_PER_HOOK 8
#define PLACES_IN_ALL 32

#define MAX_FILE ((size_t)64 * 1024 * 1024)

static void load(struct queue *queue)
{
	char *text = textfile_read(queue->path, MAX_FILE, &queue->trouble);
	json_t *file = text ? json_loads(text, 0, NULL) : NULL;

	if (text && !json_is_object(file))
		error_set(&queue->trouble, "%s is damaged; the alerts that waited are lost",
		          queue->path);
	json_object_update(queue->waiting, json_object_get(file, "waiting"));
	json_object_update(queue->counts, json_object_get(file, "counts"));
	json_decref(file);
	free(text);
}

static void save(struct queue *queue)
{
	json_t *file = json_pack("{sO sO}", "waiting", queue->waiting, "counts", queue->counts);
	char *text = answer_take_text((struct answer){.body = file});

	textfile_replace(queue->path, text, false, &queue->trouble);
	free(text);
}

void queue_init(struct queue *queue, struct relay *relay, const char *folder)
{
	*queue = (struct queue){relay, .waiting = json_object(), .counts = json_object(),
	                        .placed = json_object(), .fresh = json_object()};
	queue->path = folder ? xasprintf("%s/waiting.json", folder) : NULL;
	if (queue->path && access(queue->path, F_OK) == 0)
		load(queue);
}

void queue_finish(struct queue *queue)
{
	free(queue->path);
	json_decref(queue->waiting);
	json_decref(queue->counts);
	json_decref(queue->placed);
	json_decref(queue->fresh);
}

bool queue_is_empty(const struct queue *queue)
{
	return !json_object_size(queue->waiting) && !json_object_size(queue->counts);
}

char *queue_name(const char *hook, const char *id, bool is_notice)
{
	char *usable = xstrndup(hook, MAX_HOOK_LENGTH), *both = xasprintf("%s/%s", hook, id);
	uint64_t hash = hash_bytes(both, strlen(both));

	for (char *next = usable; *next; next++)
		*next = isalnum((unsigned char)*next) ? (char)tolower((unsigned char)*next) : '_';

	char *name = xasprintf(PREFIX "%s-%c%0*" PRIx64, usable, is_notice ? 'n' : 'a', HASH_DIGITS,
	                       (hash ^ hash >> 32) % (UINT64_C(1) << 4 * HASH_DIGITS));

	free(both);
	free(usable);
	return name;
}

static char *key_of(const char *field, const char *name)
{
	return xasprintf("%s %s", field, name);
}

static bool is_placed(const struct queue *queue, const char *field, const char *name)
{
	char *key = key_of(field, name);
	bool is_found = json_object_get(queue->placed, key);

	free(key);
	return is_found;
}

static void set_placed(struct queue *queue, const char *field, const char *name)
{
	char *key = key_of(field, name);

	json_object_set_new(queue->placed, key, json_string(name));
	free(key);
}

static const json_t *arguments_of(const json_t *entry)
{
	return json_object_get(entry, "arguments");
}

static const char *field_of(const json_t *entry)
{
	return text_at(arguments_of(entry), "target");
}

static void forget(struct queue *queue, const char *key)
{
	queue->is_changed |= json_object_del(queue->waiting, key) == 0;
}

/* Whoever removes a count has dismissed all that it stands for. */
static bool is_dismissed(const struct queue *queue, const char *field)
{
	return json_object_get(queue->counts, field) && !is_placed(queue, field, COUNT_NAME);
}

struct answer queue_begin(struct queue *queue)
{
	struct answer answer = relay_ask(queue->relay, "messages");
	json_t *message, *entry;
	nsec_t now = clock_now();
	const char *key;
	void *next;
	size_t i;

	if (!answer_is_ok(answer))
		return answer;
	json_object_clear(queue->placed);
	json_object_clear(queue->fresh);
	json_array_foreach(json_object_get(answer.body, "messages"), i, message) {
		if (strncmp(text_at(message, "name"), PREFIX, strlen(PREFIX)) == 0)
			set_placed(queue, text_at(message, "target"), text_at(message, "name"));
	}
	json_decref(answer.body);
	json_object_foreach_safe(queue->waiting, next, key, entry) {
		if (json_integer_value(json_object_get(entry, "deadline")) < now ||
		    is_dismissed(queue, field_of(entry)))
			forget(queue, key);
	}
	return (struct answer){0};
}

static bool has_place(const struct queue *queue, const char *name)
{
	size_t length = strlen(name), stem = length - HASH_DIGITS, of_hook = 0, of_kind = 0;
	const json_t *placed;
	const char *key;

	if (length <= HASH_DIGITS)
		return false;
	json_object_foreach(queue->placed, key, placed) {
		const char *other = json_string_value(placed);
		size_t other_length = json_string_length(placed);

		of_hook += other_length == length && strncmp(other, name, stem) == 0;
		of_kind += other_length > HASH_DIGITS &&
		           other[other_length - HASH_DIGITS - 1] == name[stem - 1];
	}
	return of_hook < PLACES_PER_HOOK && of_kind < PLACES_IN_ALL;
}

struct answer queue_add(struct queue *queue, struct placement placement)
{
	const json_t *arguments = placement.arguments;
	char *key = key_of(text_at(arguments, "target"), text_at(arguments, "name"));
	/* The margin is for those that will not have to wait, which no other hook's storm keeps
	 * out. */
	size_t margin = has_place(queue, text_at(arguments, "name")) ? PLACES_PER_HOOK : 0;
	bool has_room = json_object_size(queue->waiting) < MAX_WAITING + margin ||
	                json_object_get(queue->waiting, key) || json_object_get(queue->placed, key);

	if (has_room) {
		json_object_set_new(queue->waiting, key,
		                    json_pack("{sO sb sI}", "arguments", arguments, "urgent",
		                              placement.is_urgent, "deadline",
		                              (json_int_t)placement.deadline));
		json_object_set_new(queue->fresh, key, json_true());
		queue->is_changed = true;
	}
	free(key);
	return has_room ? (struct answer){0}
	                : answer_error("limit", "%d alerts are waiting for a place", MAX_WAITING);
}

/* Takes over the arguments. The answer has no body unless the action failed. */
static struct answer act(struct queue *queue, const char *verb, json_t *arguments)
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
	return act(queue, "drop", json_pack("{ss ss}", "target", field, "name", name));
}

struct answer queue_remove(struct queue *queue, const char *field, const char *name)
{
	char *key = key_of(field, name);
	struct answer failure = {0};

	forget(queue, key);
	if (json_object_get(queue->placed, key))
		failure = drop(queue, field, name);
	if (!failure.body)
		json_object_del(queue->placed, key);
	/* A count from an earlier run that left no file can only be brought up to date from here.
	 */
	if (is_placed(queue, field, COUNT_NAME) && !json_object_get(queue->counts, field))
		json_object_set_new(queue->counts, field, json_null());
	free(key);
	return failure;
}

/*
 * Posts those of one urgency that have a place. Returns false if the daemon will take no more for
 * now. A refusal is kept for the sender if that is still listening, and otherwise for the log.
 */
static bool post_waiting(struct queue *queue, bool is_urgent, struct answer *failure)
{
	const char *key;
	json_t *entry;
	void *next;

	json_object_foreach_safe(queue->waiting, next, key, entry) {
		const char *name = text_at(arguments_of(entry), "name");

		if (json_is_true(json_object_get(entry, "urgent")) != is_urgent ||
		    !(json_object_get(queue->placed, key) || has_place(queue, name)))
			continue;

		struct answer refusal = act(queue, "post", json_deep_copy(arguments_of(entry)));

		if (answer_has_code(refusal, "limit") || answer_has_code(refusal, "away")) {
			json_decref(refusal.body);
			return false;
		}
		/* After "storage" the message shows, though it is not kept. */
		if (!refusal.body || answer_has_code(refusal, "storage"))
			set_placed(queue, field_of(entry), name);
		if (refusal.body && !json_object_get(queue->fresh, key))
			error_set(&queue->trouble, "%s: %s", name,
			          text_at(json_object_get(refusal.body, "error"), "message"));
		if (json_object_get(queue->fresh, key) && !failure->body)
			*failure = refusal;
		else
			json_decref(refusal.body);
		forget(queue, key);
	}
	return true;
}

size_t queue_count(const struct queue *queue, const char *field)
{
	const json_t *entry;
	const char *key;
	size_t count = 0;

	json_object_foreach(queue->waiting, key, entry)
		count += strcmp(field_of(entry), field) == 0;
	return count;
}

static void show_count(struct queue *queue, const char *field)
{
	json_int_t count = (json_int_t)queue_count(queue, field);
	bool is_showing = is_placed(queue, field, COUNT_NAME);
	struct answer failure = {0};

	if (count && is_showing &&
	    count == json_integer_value(json_object_get(queue->counts, field)))
		return;
	if (count)
		failure = act(queue, "post",
		              json_pack("{ss ss ss so}", "target", field, "name", COUNT_NAME,
		                        "priority", "alert", "text",
		                        json_sprintf("%" JSON_INTEGER_FORMAT " more", count)));
	else if (is_showing)
		failure = drop(queue, field, COUNT_NAME);

	/* After a failure the next round tries again. */
	if (count && !failure.body)
		json_object_set_new(queue->counts, field, json_integer(count));
	else if (!failure.body || !is_showing)
		json_object_del(queue->counts, field);
	queue->is_changed |= !failure.body;
	json_decref(failure.body);
}

struct answer queue_end(struct queue *queue)
{
	json_t *fields = json_copy(queue->counts), *entry;
	struct answer failure = {0};
	const char *key;

	if (post_waiting(queue, true, &failure))
		post_waiting(queue, false, &failure);
	json_object_foreach(queue->waiting, key, entry)
		json_object_set_new(fields, field_of(entry), json_true());
	json_object_foreach(fields, key, entry)
		show_count(queue, key);
	json_decref(fields);
	if (queue->path && queue->is_changed)
		save(queue);
	queue->is_changed = false;
	return failure;
}
