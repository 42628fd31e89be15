#include "clients/mqtt/command.h"

#include <stdio.h>
#include <string.h>

#include "clients/common/client.h"
#include "clients/common/json.h"
#include "clients/common/request.h"
#include "clients/mqtt/topics.h"
#include "clients/mqtt/view.h"
#include "util/alloc.h"
#include "util/parse.h"
#include "util/suggest.h"

/* A field's notices are the messages notify, notify-2 and so on. */
#define NOTICE_NAME "notify"
#define MAX_NOTICES 32
#define NOTICE_OPTIONS "priority=alert ttl=30s grace=1h"

struct parser {
	struct command *command;
	const json_t *view;
	const char *target, *name; /* from the topic */
	char *field;               /* the target in full */
	char *payload;             /* cleaned */
	json_t *object;            /* what is yet to be used of a payload in JSON */
	const struct delivery *delivery;
	nsec_t now, expires;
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
	parser->expires = parser->delivery->sent + ttl;
	parser->command->has_expired = parser->expires <= parser->now;
	parser->command->is_too_old = parser->delivery->is_retained;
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

/* `second` may be NULL. */
static void begin(struct parser *parser, const char *verb, const char *first, const char *second)
{
	struct buffer *request = &parser->command->request;

	request_add_word(request, verb);
	request_add_word(request, first);
	if (second)
		request_add_word(request, second);
}

/* What has run out gets the shortest lifetime, so that the daemon ends it in its usual way. */
static void add_ttl(struct parser *parser)
{
	if (parser->expires != NEVER)
		buffer_printf(&parser->command->request, " ttl=%lldms",
		              (long long)MAX((parser->expires - parser->now) / MILLISECOND, 1));
}

static void add_text(struct parser *parser, const char *text)
{
	buffer_printf(&parser->command->request, " -- %s", text);
}

/*
 * One field or zone in full, or else the target as it is, for the daemon to say what is wrong with
 * it. The view has no zones. The caller frees the result.
 */
static char *resolve_target(const json_t *view, const char *target)
{
	const json_t *field = view_field(view, target), *display = view_display(view, target);

	if (field)
		return xstrdup(text_at(field, "name"));
	if (display && strchr(target, '.'))
		return xasprintf("%s%s", text_at(display, "name"), strchr(target, '.'));
	return xstrdup(target);
}

static bool drop(struct parser *parser, const char *name)
{
	begin(parser, "drop", parser->field, name);
	return true;
}

static bool parse_text(struct parser *parser)
{
	if (!*parser->payload)
		return drop(parser, MAIN_MESSAGE);
	begin(parser, "text", parser->field, NULL);
	buffer_printf(&parser->command->request, " %s", parser->payload);
	return true;
}

/* Returns the field's notice of that number, from 1, or NULL. Either way it gives the name. */
static const json_t *find_notice(const struct parser *parser, unsigned number, char name[NAME_SIZE])
{
	if (number == 1)
		snprintf(name, NAME_SIZE, NOTICE_NAME);
	else
		snprintf(name, NAME_SIZE, NOTICE_NAME "-%u", number);
	return view_message(parser->view, parser->field, name);
}

/* One at a time, and the first one last. */
static bool drop_notices(struct parser *parser)
{
	char name[NAME_SIZE];
	unsigned number = MAX_NOTICES;

	while (!find_notice(parser, number, name) && number > 1)
		number--;
	parser->command->is_partial = number > 1;
	return drop(parser, name);
}

/* A notice that is there already keeps its name, and any other takes the first that is free. */
static bool name_notice(const struct parser *parser, char name[NAME_SIZE])
{
	unsigned first_free = 0;

	for (unsigned number = MAX_NOTICES; number > 0; number--) {
		const json_t *notice = find_notice(parser, number, name);

		if (notice && strcmp(text_at(notice, "text"), parser->payload) == 0)
			return true;
		if (!notice)
			first_free = number;
	}
	if (!first_free)
		return fail(parser->error, "%d notices are waiting for their turn", MAX_NOTICES);
	find_notice(parser, first_free, name);
	return true;
}

static bool parse_notify(struct parser *parser)
{
	struct command *command = parser->command;
	char name[NAME_SIZE];

	command->needs_fresh_view = true;
	if (!*parser->payload)
		return drop_notices(parser);
	command->is_too_old = parser->delivery->is_retained ||
	                      parser->now - parser->delivery->sent >= MAX_NOTICE_AGE;
	if (command->is_too_old)
		return true;
	if (!name_notice(parser, name))
		return false;
	begin(parser, "post", parser->field, name);
	buffer_add_text(&command->request, " " NOTICE_OPTIONS);
	add_text(parser, parser->payload);
	return true;
}

/* The members other than the text are the daemon's options. */
static bool parse_message(struct parser *parser)
{
	const char *key;
	json_t *value;

	if (!parse_name(parser->name, parser->error))
		return false;
	if (!*parser->payload)
		return drop(parser, parser->name);
	if (!read_object(parser, "text", "{\"text\": \"DOOR\", \"ttl\": 60}"))
		return false;
	if (parser->command->has_expired && !json_object_get(parser->object, "expired"))
		return drop(parser, parser->name);
	begin(parser, "post", parser->field, parser->name);
	json_object_foreach(parser->object, key, value) {
		if (strcmp(key, "text") != 0)
			request_add_option(&parser->command->request, key,
			                   json_string_value(value));
	}
	add_ttl(parser);
	add_text(parser, text_at(parser->object, "text"));
	return true;
}

/* Sensors and flows say true and 1 for on. Any other word is for the daemon to judge. */
static const char *switch_word(const char *word)
{
	struct error ignored;
	bool is_on;

	return !parse_bool(word, &is_on, &ignored) ? word : is_on ? "on" : "off";
}

static bool parse_lamp(struct parser *parser)
{
	static const char *const rates[] = {"off", "slow", "medium", "fast", NULL};
	struct buffer *request = &parser->command->request;
	bool is_empty = !*parser->payload;
	unsigned rate = 0;

	if (!read_plain_or_object(parser, "state", "blink",
	                          "{\"state\": \"on\", \"blink\": \"fast\", \"ttl\": 60}"))
		return false;

	const char *state = text_at(parser->object, "state");
	const char *blink = text_at(parser->object, "blink");

	if (*blink && !parse_choice(blink, rates, &rate, parser->error))
		return fail(parser->error, "blink: %s", parser->error->text);
	begin(parser, "lamp", parser->target, parser->name);
	if (is_empty || parser->command->has_expired || strcasecmp(state, "auto") == 0) {
		request_add_word(request, "auto");
		return true;
	}
	request_add_word(request, switch_word(state));
	buffer_printf(request, " blink %s", rates[rate]);
	add_ttl(parser);
	return true;
}

static bool parse_brightness(struct parser *parser)
{
	const char *word = parse_trim(parser->payload);
	const json_t *display = view_display(parser->view, parser->target);
	struct command *command = parser->command;
	unsigned level;

	begin(parser, "brightness", parser->target, NULL);
	if (strcasecmp(word, "manual") == 0) {
		command->needs_fresh_view = true;
		buffer_printf(&command->request, " %" JSON_INTEGER_FORMAT,
		              integer_at(display, "brightness"));
		return true;
	}
	request_add_word(&command->request, word);
	return strcasecmp(word, "auto") == 0 || parse_level(word, &level, parser->error);
}

static bool parse_power(struct parser *parser)
{
	begin(parser, "power", parser->target, switch_word(parse_trim(parser->payload)));
	return true;
}

static bool parse_value(struct parser *parser)
{
	if (!read_plain_or_object(parser, "value", "", "{\"value\": 21.5, \"ttl\": 600}"))
		return false;

	/* Those two words are what Home Assistant says of a sensor that has no reading. */
	const char *value = text_at(parser->object, "value");
	bool is_missing = !*value || parser->command->has_expired ||
	                  strcmp(value, "unavailable") == 0 || strcmp(value, "unknown") == 0;

	begin(parser, is_missing ? "unset" : "set", parser->name, NULL);
	if (is_missing && *value)
		request_add_word(&parser->command->request, "lost");
	if (!is_missing) {
		add_ttl(parser);
		add_text(parser, value);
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
	{"lamp", true, parse_lamp},       {"power", false, parse_power},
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
	parser->field = resolve_target(parser->view, first);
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
	const char *start = delivery->payload, *end = start + delivery->length;

	while (end > start && (end[-1] == '\n' || end[-1] == '\r'))
		end--;
	return request_clean_text(start, end - start);
}

bool command_parse(struct command *command, const struct delivery *delivery, const json_t *view,
                   nsec_t now, struct error *error)
{
	struct parser parser = {command,
	                        view,
	                        .payload = clean_payload(delivery),
	                        .delivery = delivery,
	                        .now = now,
	                        .expires = NEVER,
	                        .error = error};
	char *topic = xstrdup(delivery->topic), *path = topic;

	*command = (struct command){0};
	strsep(&path, "/");
	strsep(&path, "/");

	bool ok = parse_levels(&parser, path) &&
	          (command->request.length <= REQUEST_LIMIT ||
	           fail(error, "too long: a request has at most %d bytes", REQUEST_LIMIT));

	json_decref(parser.object);
	free(parser.field);
	free(parser.payload);
	free(topic);
	return ok;
}
