#include "clients/web/hook/hooks.h"

#include "clients/web/api.h"
#include "clients/web/hook/name.h"
#include "clients/web/hook/queue.h"
#include "clients/web/hook/senders.h"
#include "util/alloc.h"
#include "util/log.h"
#include "util/parse.h"
#include "util/text.h"

/* Bytes. The name is hashed again for each alert. */
#define MAX_HOOK_NAME 1024

#define NOTICE_TTL "30s"
#define URGENT_NOTICE_TTL "10m"

/* How long a notice may wait for a place, and again for its first whole turn. */
#define MAX_NOTICE_WAIT HOUR
#define NOTICE_GRACE "1h"

struct hooks {
	/* Also held while parsing, which for a large body takes much memory. */
	pthread_mutex_t lock;
	struct queue queue;
	struct error logged;
};

/* What the URL says about all the reports of one request. */
struct destination {
	char *hook;
	json_t *arguments; /* for the action `post`: the field, and the message options */
	nsec_t ttl;        /* 0 unless it is given */
};

struct hooks *hooks_create(struct relay *relay, const char *folder)
{
	struct hooks *hooks = xcalloc(1, sizeof(*hooks));

	pthread_mutex_init(&hooks->lock, NULL);
	queue_init(&hooks->queue, relay, folder);
	return hooks;
}

void hooks_destroy(struct hooks *hooks)
{
	queue_finish(&hooks->queue);
	pthread_mutex_destroy(&hooks->lock);
	free(hooks);
}

/* A sender's text is never a template, and ntfy's priorities, such as high or 5, are not ours. */
static bool is_option(const char *key, const char *value)
{
	static const char *const senders[] = {"min", "low",    "default", "high",
	                                      "max", "urgent", NULL};
	struct error ignored;
	unsigned index;

	if (strcmp(key, "priority") == 0)
		return value[strspn(value, "0123456789")] &&
		       !parse_choice(value, senders, &index, &ignored);
	return api_is_message_option(key) && strcmp(key, "template") != 0;
}

static struct answer read_options(struct destination *to, json_t *query)
{
	struct error error;
	const char *key;
	json_t *value;

	json_object_foreach(query, key, value) {
		if (!is_option(key, json_string_value(value)))
			continue;
		/* The daemon's "limit" would pass for its having no room, and be waited out. */
		if (json_string_length(value) >
		    (strcmp(key, "expired") == 0 ? MAX_TEXT_LENGTH : NAME_SIZE))
			return answer_error("limit", "\"%s\" in the query is too long", key);
		json_object_set(to->arguments, key, value);
	}

	char *ttl = argument_from_json("ttl", json_object_get(query, "ttl"));
	bool ok = !ttl || parse_duration(ttl, MILLISECOND, MAX_TTL, &to->ttl, &error);

	free(ttl);
	return ok ? (struct answer){0} : answer_error("bad-value", "ttl: %s", error.text);
}

/* The first field of the target that can show text, by its full name. */
static struct answer find_field(struct relay *relay, struct destination *to, const json_t *query)
{
	json_t *filter = json_pack("{sO*}", "target", json_object_get(query, "target"));
	struct answer answer = api_call(relay, "GET", "picture", filter);
	const json_t *display, *field;
	size_t i, j;

	json_decref(filter);
	if (!answer_is_ok(answer))
		return answer;
	json_array_foreach(json_object_get(answer.body, "displays"), i, display) {
		json_array_foreach(json_object_get(display, "fields"), j, field) {
			if (!json_object_get(to->arguments, "target") &&
			    strcmp(text_at(field, "type"), "lamps") != 0)
				json_object_set(to->arguments, "target",
				                json_object_get(field, "name"));
		}
	}
	json_decref(answer.body);
	if (json_object_get(to->arguments, "target"))
		return (struct answer){0};
	return answer_error("unsupported", "the target has only lamps, which cannot show text");
}

/* Notices are alerts too, since beneath a standing alert they would never be shown. */
static struct answer add(struct queue *queue, const struct destination *to,
                         const struct report *report, const char *name)
{
	json_t *arguments =
		json_pack("{ss ss ss}", "name", name, "text", report->text, "priority", "alert");
	nsec_t deadline = to->ttl ? clock_now() + to->ttl : NEVER;

	if (report->kind == REPORT_NOTICE) {
		json_object_set_new(
			arguments, "ttl",
			json_string(report->is_urgent ? URGENT_NOTICE_TTL : NOTICE_TTL));
		json_object_set_new(arguments, "grace", json_string(NOTICE_GRACE));
		deadline = clock_now() + MAX_NOTICE_WAIT;
	}
	json_object_update(arguments, to->arguments);

	struct answer failure =
		queue_add(queue, (struct placement){arguments, report->is_urgent, deadline});

	json_decref(arguments);
	return failure;
}

static void keep_first(struct answer *first, struct answer next)
{
	if (first->body)
		json_decref(next.body);
	else
		*first = next;
}

static struct answer deliver(struct queue *queue, const struct destination *to,
                             const struct reports *reports)
{
	const char *field = text_at(to->arguments, "target");
	struct answer failure = queue_begin(queue);

	if (failure.body)
		return failure;

	json_t *posted = json_array(), *ended = json_array();

	FOR_EACH(report, reports->items, reports->count) {
		char *name = name_create(to->hook, report->id, report->kind == REPORT_NOTICE);
		bool is_over = report->kind == REPORT_OVER;

		/* Each further try would wait for the daemon as long again. */
		if (!answer_has_code(failure, "away"))
			keep_first(&failure, is_over ? queue_remove(queue, field, name)
			                             : add(queue, to, report, name));
		json_array_append_new(is_over ? ended : posted, json_string(name));
		free(name);
	}
	keep_first(&failure, queue_end(queue));
	keep_first(&failure, (struct answer){200, json_pack("{ss so so sI}", "target", field,
	                                                    "posted", posted, "ended", ended,
	                                                    "waiting", queue_count(queue, field))});
	return failure;
}

static struct answer take_body(struct hooks *hooks, const struct destination *to,
                               const struct incoming *incoming)
{
	struct reports reports = {0};
	struct error error;

	pthread_mutex_lock(&hooks->lock);

	const char *code = senders_parse(&reports, incoming, &error);
	struct answer answer =
		code ? answer_error(code, "%s", error.text) : deliver(&hooks->queue, to, &reports);

	pthread_mutex_unlock(&hooks->lock);
	reports_finish(&reports);
	return answer;
}

struct answer hooks_take(struct hooks *hooks, const char *path, const struct incoming *incoming)
{
	/* Gotify's clients add /message to the URL that they are given, and ntfy's a topic. */
	size_t length = strcspn(path, "/");

	if (length > MAX_HOOK_NAME)
		return answer_error("limit", "the name of a hook may have %d bytes", MAX_HOOK_NAME);

	struct destination to = {xstrndup(path, length), .arguments = json_object()};
	struct answer answer = read_options(&to, incoming->query);

	/* Before the lock, so that senders learn of a hung daemon together and not one by one. */
	if (!answer.body)
		answer = find_field(hooks->queue.relay, &to, incoming->query);
	if (!answer.body)
		answer = take_body(hooks, &to, incoming);
	json_decref(to.arguments);
	free(to.hook);
	return answer;
}

void hooks_tick(struct hooks *hooks)
{
	struct queue *queue = &hooks->queue;

	pthread_mutex_lock(&hooks->lock);
	if (!queue_is_empty(queue)) {
		struct answer failure = queue_begin(queue);

		json_decref((failure.body ? failure : queue_end(queue)).body);
	}
	if (strcmp(queue->warning.text, hooks->logged.text) != 0)
		log_warning("%s", queue->warning.text);
	hooks->logged = queue->warning;
	pthread_mutex_unlock(&hooks->lock);
}
