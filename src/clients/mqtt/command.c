#include "clients/mqtt/command.h"

#include <string.h>

#include "clients/common/client.h"
#include "clients/common/json.h"
#include "clients/common/request.h"
#include "clients/mqtt/view.h"
#include "util/alloc.h"
#include "util/suggest.h"

#define MAX_TTL (3650 * DAY)
#define NOTIFY_TTL "30s"

struct parser {
	struct command *command;
	const json_t *view;
	const char *target, *name; /* from the topic */
	char *payload;             /* cleaned */
	json_t *object;            /* what is yet to be used of a payload in JSON */
	nsec_t arrived, now;
	struct error *error;
};

static bool load_object(struct parser *parser, const char *example)
{
	json_error_t cause;

	parser->object = json_loads(parser->payload, JSON_REJECT_DUPLICATES, &cause);
	if (json_is_object(parser->object))
		return true;
	error_set(parser->error, "the payload is not a JSON object such as %s", example);
	if (!parser->object)
		error_append(parser->error, ": %s, at character %d", cause.text, cause.column);
	return false;
}

/* Makes every member a clean string, as the daemon takes them. */
static bool flatten_object(struct parser *parser)
{
	const char *key;
	json_t *value;

	json_object_foreach(parser->object, key, value) {
		if (!parse_name(key, parser->error))
			return false;
		/* The daemon would take "TTL" for a lifetime that is not counted here. */
		if (strpbrk(key, "ABCDEFGHIJKLMNOPQRSTUVWXYZ"))
			return fail(parser->error, "write \"%s\" in lower case", key);

		char *text = argument_from_json(key, value);

		if (!text)
			return fail(parser->error, "\"%s\" takes a string, a number, true or false",
			            key);
		json_object_set_new(parser->object, key, json_string(text));
		free(text);
	}
	return true;
}

static bool take_ttl(struct parser *parser)
{
	if (!json_object_get(parser->object, "ttl"))
		return true;

	nsec_t ttl;

	if (!parse_duration(text_at(parser->object, "ttl"), MILLISECOND, MAX_TTL, &ttl,
	                    parser->error))
		return fail(parser->error, "ttl: %s", parser->error->text);
	parser->command->expires = parser->arrived + ttl;
	parser->command->is_event = true;
	json_object_del(parser->object, "ttl");
	return true;
}

static bool read_object(struct parser *parser, const char *needed, const char *example)
{
	return load_object(parser, example) && flatten_object(parser) && take_ttl(parser) &&
	       (json_object_get(parser->object, needed) ||
	        fail(parser->error, "\"%s\" is missing, as in %s", needed, example));
}

/* A payload that is no JSON object is short for one with only the needed member. */
static bool read_plain_or_object(struct parser *parser, const char *needed, const char *optional,
                                 const char *example)
{
	const char *key;
	json_t *value;

	if (parser->payload[strspn(parser->payload, " ")] != '{') {
		parser->object = json_pack("{ss}", needed, parse_trim(parser->payload));
		return true;
	}
	if (!read_object(parser, needed, example))
		return false;
	json_object_foreach(parser->object, key, value) {
		if (strcmp(key, needed) != 0 && strcmp(key, optional) != 0)
			return fail(parser->error, "unknown key \"%s\"; write %s", key, example);
	}
	return true;
}

static bool has_expired(const struct parser *parser)
{
	return parser->command->expires <= parser->now;
}

/* Starts the request, and makes the key of the same words. `second` may be NULL. */
static void begin(struct parser *parser, const char *kind, const char *verb, const char *first,
                  const char *second)
{
	struct command *command = parser->command;

	command->key = xasprintf("%s/%s/%s", kind, first, second ? second : "");
	request_add_word(&command->request, verb);
	request_add_word(&command->request, first);
	if (second)
		request_add_word(&command->request, second);
}

/* What has run out gets the shortest lifetime, so that the daemon ends it in its usual way. */
static void add_ttl(struct parser *parser)
{
	struct command *command = parser->command;

	if (command->expires != NEVER)
		buffer_printf(&command->request, " ttl=%lldms",
		              (long long)MAX((command->expires - parser->now) / MILLISECOND, 1));
}

/* One field in full, or else the target as it is, for the daemon to say what is wrong with it. */
static const char *full_name(const struct parser *parser, const json_t *found)
{
	return found ? text_at(found, "name") : parser->target;
}

static const char *field_of(const struct parser *parser)
{
	return full_name(parser, view_field(parser->view, parser->target));
}

static bool drop(struct parser *parser, const char *name)
{
	begin(parser, "message", "drop", field_of(parser), name);
	parser->command->is_removal = true;
	return true;
}

static void expect_message(struct parser *parser, const char *name, const char *text)
{
	parser->command->target = xstrdup(field_of(parser));
	parser->command->message = xstrdup(name);
	parser->command->text = xstrdup(text);
}

/* Posts the object, whose members other than the text are the daemon's options. */
static bool post(struct parser *parser, const char *name)
{
	struct command *command = parser->command;
	const char *key;
	json_t *value;

	command->is_event |= strcasecmp(text_at(parser->object, "priority"), "alert") == 0;
	if (has_expired(parser) && !json_object_get(parser->object, "expired"))
		return drop(parser, name);
	expect_message(parser, name, text_at(parser->object, "text"));
	begin(parser, "message", "post", command->target, name);
	json_object_foreach(parser->object, key, value) {
		if (strcmp(key, "text") != 0)
			request_add_option(&command->request, key, json_string_value(value));
	}
	add_ttl(parser);
	buffer_printf(&command->request, " -- %s", command->text);
	return true;
}

static bool parse_text(struct parser *parser)
{
	struct command *command = parser->command;

	if (!*parser->payload)
		return drop(parser, MAIN_MESSAGE);
	expect_message(parser, MAIN_MESSAGE, parser->payload);
	command->key = xasprintf("message/%s/" MAIN_MESSAGE, command->target);
	request_add_word(&command->request, "text");
	request_add_word(&command->request, command->target);
	buffer_printf(&command->request, " %s", command->text);
	return true;
}

static bool parse_notify(struct parser *parser)
{
	if (!*parser->payload)
		return drop(parser, "notify");
	parser->object = json_pack("{ss ss ss}", "text", parser->payload, "priority", "alert",
	                           "ttl", NOTIFY_TTL);
	return take_ttl(parser) && post(parser, "notify");
}

static bool parse_message(struct parser *parser)
{
	if (!parse_name(parser->name, parser->error))
		return false;
	if (!*parser->payload)
		return drop(parser, parser->name);
	return read_object(parser, "text", "{\"text\": \"DOOR\", \"ttl\": 60}") &&
	       post(parser, parser->name);
}

static bool parse_lamp(struct parser *parser)
{
	static const char *const rates[] = {"off", "slow", "medium", "fast", NULL};
	struct command *command = parser->command;
	bool is_empty = !*parser->payload;
	unsigned rate = 0;

	if (!read_plain_or_object(parser, "state", "blink",
	                          "{\"state\": \"on\", \"blink\": \"fast\", \"ttl\": 60}"))
		return false;

	const char *blink = text_at(parser->object, "blink");

	if (*blink && !parse_choice(blink, rates, &rate, parser->error))
		return fail(parser->error, "blink: %s", parser->error->text);

	/* A lamp is handed back only by the end of its lifetime. */
	if (is_empty)
		command->expires = parser->now;
	begin(parser, "lamp", "lamp", parser->target, parser->name);
	request_add_word(&command->request,
	                 has_expired(parser) ? "off" : text_at(parser->object, "state"));
	buffer_printf(&command->request, " blink %s", rates[rate]);
	add_ttl(parser);
	return true;
}

static bool parse_brightness(struct parser *parser)
{
	struct command *command = parser->command;
	const char *word = parse_trim(parser->payload);
	const char *display = full_name(parser, view_display(parser->view, parser->target));

	command->is_removal = strcasecmp(word, "auto") == 0;
	if (!command->is_removal && !parse_level(word, &command->level, parser->error))
		return false;
	command->target = xstrdup(display);
	begin(parser, "brightness", "brightness", display, NULL);
	request_add_word(&command->request, word);
	return true;
}

static bool parse_value(struct parser *parser)
{
	struct command *command = parser->command;

	if (!read_plain_or_object(parser, "value", "", "{\"value\": 21.5, \"ttl\": 600}"))
		return false;

	const char *value = text_at(parser->object, "value");

	command->is_removal = !*value || has_expired(parser);
	begin(parser, "value", command->is_removal ? "unset" : "set", parser->name, NULL);
	if (!command->is_removal) {
		add_ttl(parser);
		buffer_printf(&command->request, " -- %s", value);
	}
	return true;
}

/* What may follow the target in a topic. */
static const struct kind {
	const char *word;
	bool is_named;
	bool (*parse)(struct parser *parser);
} kinds[] = {
	{"text", false, parse_text},      {"notify", false, parse_notify},
	{"message", true, parse_message}, {"brightness", false, parse_brightness},
	{"lamp", true, parse_lamp},
};

static bool parse_levels(struct parser *parser, char *path)
{
	const char *first = strsep(&path, "/"), *second = strsep(&path, "/"),
		   *third = strsep(&path, "/");
	struct suggestion suggestion = {.typed = second ? second : ""};

	if (second && !third && strcmp(first, VALUE_LEVEL) == 0 &&
	    !view_display(parser->view, VALUE_LEVEL)) {
		parser->name = second;
		return parse_value(parser);
	}
	parser->target = first;
	parser->name = third;
	for (const struct kind *kind = kinds; second && kind < kinds + ARRAY_SIZE(kinds); kind++) {
		if (strcmp(second, kind->word) != 0)
			suggestion_offer(&suggestion, kind->word);
		else if (kind->is_named == (third != NULL) && !path)
			return kind->parse(parser);
	}
	error_set(parser->error,
	          "after the node comes " VALUE_LEVEL "/NAME, or a display and one of");
	FOR_EACH(kind, kinds, ARRAY_SIZE(kinds))
		error_append(parser->error, "%s %s%s", kind == kinds ? "" : ",", kind->word,
		             kind->is_named ? "/NAME" : "");
	suggestion_append(&suggestion, parser->error);
	return false;
}

/* The line end that `echo` adds is no part of a text. */
static char *clean_payload(const struct delivery *delivery)
{
	struct buffer clean = {0};
	const char *start = delivery->payload, *end = start + delivery->length;

	while (end > start && (end[-1] == '\n' || end[-1] == '\r'))
		end--;
	request_add_text(&clean, start, end - start);
	buffer_drop(&clean, strlen(" "));
	return buffer_take(&clean);
}

bool command_parse(struct command *command, const struct delivery *delivery, const json_t *view,
                   nsec_t arrived, nsec_t now, struct error *error)
{
	struct parser parser = {
		command,    view,          .payload = clean_payload(delivery), .arrived = arrived,
		.now = now, .error = error};
	char *topic = xstrdup(delivery->topic), *path = topic;

	*command = (struct command){.expires = NEVER};
	strsep(&path, "/");
	strsep(&path, "/");

	bool ok = parse_levels(&parser, path) &&
	          (command->request.length <= REQUEST_LIMIT ||
	           fail(error, "too long: a request has at most %d bytes", REQUEST_LIMIT));

	json_decref(parser.object);
	free(parser.payload);
	free(topic);
	return ok;
}

void command_finish(struct command *command)
{
	buffer_finish(&command->request);
	free(command->key);
	free(command->target);
	free(command->message);
	free(command->text);
	*command = (struct command){.expires = NEVER};
}

bool command_is_undone(const struct command *command, const json_t *view, nsec_t now)
{
	if (!command->target)
		return false;
	if (!command->message) {
		const json_t *display = view_display(view, command->target);

		return json_is_true(json_object_get(display, "auto")) ||
		       json_integer_value(json_object_get(display, "brightness")) != command->level;
	}

	const json_t *message = view_message(view, command->target, command->message);

	/* After its lifetime, a message that is still there has its other text. */
	return !message ||
	       (now < command->expires && strcmp(text_at(message, "text"), command->text) != 0);
}
