#include "clients/web/api.h"

#include <string.h>

#include "clients/common/json.h"
#include "clients/common/request.h"
#include "util/alloc.h"
#include "util/parse.h"
#include "util/suggest.h"

#define MAX_PARAMETERS 16
#define MAX_FRAMES 100

/* How an argument is written in the request. Only WORD, WORDS and the texts are required. */
enum kind {
	TARGET,      /* one word, by default the first display */
	FILTER,      /* a target, by default all */
	WORD,        /* one word, whatever it holds */
	WORDS,       /* as many words as it holds */
	OPTION,      /* key=value */
	PHRASE,      /* key value */
	TEXT,        /* the rest of the line */
	DASHES_TEXT, /* the same after -- */
	TIME,        /* milliseconds, by default 0 */
	OWN,         /* not at all: it is for the action's `run` */
};

struct parameter {
	const char *key;
	enum kind kind;
};

struct action {
	const char *method, *verb;
	struct parameter parameters[MAX_PARAMETERS + 1];
	struct answer (*run)(struct relay *relay, const struct action *action, json_t *arguments);
};

static struct answer run_preview(struct relay *relay, const struct action *action,
                                 json_t *arguments);

/* clang-format off */
static const struct action actions[] = {
	{"GET", "list", .parameters = {{0}}},
	{"GET", "status", .parameters = {{0}}},
	{"GET", "picture", .parameters = {{"target", FILTER}}},
	{"GET", "messages", .parameters = {{"target", FILTER}}},
	{"GET", "values", .parameters = {{0}}},
	{"GET", "value", .parameters = {{"name", WORD}}},
	{"GET", "rules", .parameters = {{0}}},
	{"GET", "stored", .parameters = {{0}}},
	{"GET", "select", .parameters = {{"target", TARGET}}},
	{"GET", "brightness", .parameters = {{"target", TARGET}}},
	{"GET", "power", .parameters = {{"target", TARGET}}},
	{"GET", "glyph", .parameters = {{"target", TARGET}, {"character", WORD}}},

	{"POST", "text", .parameters = {{"target", TARGET}, {"text", TEXT}}},
	{"POST", "mask", .parameters = {{"target", TARGET}, {"masks", WORDS}}},
	{"POST", "bar", .parameters = {
		{"target", TARGET}, {"percent", WORD}, {"orange", OPTION}, {"red", OPTION}}},
	{"POST", "lamp", .parameters = {
		{"target", TARGET}, {"name", WORD}, {"state", WORD}, {"blink", PHRASE},
		{"ttl", OPTION}}},
	{"POST", "colour", .parameters = {{"target", TARGET}, {"colour", WORD}}},
	{"POST", "brightness", .parameters = {{"target", TARGET}, {"level", WORD}}},
	{"POST", "power", .parameters = {{"target", TARGET}, {"state", WORD}}},
	{"POST", "blink", .parameters = {{"target", TARGET}, {"rate", WORD}}},
	{"POST", "clear", .parameters = {{"target", TARGET}}},
	{"POST", "post", .parameters = {
		{"target", TARGET}, {"name", WORD}, {"priority", OPTION}, {"ttl", OPTION},
		{"expired", OPTION}, {"template", OPTION}, {"keep", OPTION}, {"effect", OPTION},
		{"align", OPTION}, {"speed", OPTION}, {"pause", OPTION}, {"dwell", OPTION},
		{"colour", OPTION}, {"color", OPTION}, {"grace", OPTION}, {"text", DASHES_TEXT}}},
	{"POST", "drop", .parameters = {{"target", TARGET}, {"name", WORD}}},
	{"POST", "store", .parameters = {{"number", WORD}, {"text", TEXT}}},
	{"POST", "stored", .parameters = {{"state", WORD}}},
	{"POST", "delete", .parameters = {{"number", WORD}}},
	{"POST", "restore", .parameters = {{"number", WORD}}},
	{"POST", "select", .parameters = {{"target", TARGET}, {"number", WORD}}},
	{"POST", "set", .parameters = {{"name", WORD}, {"ttl", OPTION}, {"value", DASHES_TEXT}}},
	{"POST", "unset", .parameters = {{"name", WORD}}},
	{"POST", "glyph", .parameters = {
		{"target", TARGET}, {"character", WORD}, {"masks", WORDS}}},
	{"POST", "press", .parameters = {{"key", WORD}}},
	{"POST", "preview", {
		{"target", TARGET}, {"at", TIME}, {"frames", OWN}, {"step", OWN}, {"text", TEXT}},
		run_preview},
};
/* clang-format on */

/* The argument as clean text, which the caller frees, or NULL if it was not given. */
static char *argument_text(json_t *arguments, const char *key)
{
	return argument_from_json(key, json_object_get(arguments, key));
}

/* Leaves the number alone if it was not given. */
static bool argument_number(json_t *arguments, const char *key, unsigned min, unsigned max,
                            unsigned *number, struct error *error)
{
	char *text = argument_text(arguments, key);
	bool ok = !text || parse_unsigned(text, min, max, number, error);

	free(text);
	return ok || fail(error, "%s: %s", key, error->text);
}

static bool check_argument(const struct action *action, const char *key, const json_t *value,
                           struct error *error)
{
	struct suggestion suggestion = {.typed = key};
	const struct parameter *first = action->parameters, *parameter;

	for (parameter = first; parameter->key; parameter++) {
		if (strcmp(key, parameter->key) == 0)
			return (!json_is_array(value) && !json_is_object(value)) ||
			       fail(error, "\"%s\" must be a string, a number or a boolean", key);
		suggestion_offer(&suggestion, parameter->key);
	}
	error_set(error, "%s %s takes no \"%.40s\"", action->method, action->verb, key);
	if (!suggestion_append(&suggestion, error))
		for (parameter = first; parameter->key; parameter++)
			error_append(error, "%s%s", parameter == first ? ", only " : ", ",
			             parameter->key);
	return false;
}

static bool add_argument(struct buffer *request, const struct parameter *parameter, char *text,
                         struct error *error)
{
	switch (parameter->kind) {
	case TARGET:
	case FILTER:
		/* The daemon would take it for an option, such as the one that makes it wait. */
		if (strchr(text, '='))
			return fail(error, "\"%.40s\" is not a target such as front.text", text);
		request_add_word(request, text);
		break;
	case PHRASE:
		request_add_word(request, parameter->key);
		__attribute__((fallthrough));
	case WORD:
		request_add_word(request, text);
		break;
	case WORDS:
		if (!text[strspn(text, ", ")])
			return fail(error, "\"%s\" is empty", parameter->key);
		for (const char *word; (word = parse_item(&text));)
			request_add_word(request, word);
		break;
	case OPTION:
		request_add_option(request, parameter->key, text);
		break;
	case DASHES_TEXT:
		request_add_word(request, "--");
		__attribute__((fallthrough));
	case TEXT:
		request_add_text(request, text, strlen(text));
		break;
	case TIME:
		request_add_word(request, text);
		buffer_add_text(request, "ms");
		break;
	case OWN:
		break;
	}
	return true;
}

static bool add_parameter(struct buffer *request, const struct parameter *parameter,
                          json_t *arguments, struct error *error)
{
	enum kind kind = parameter->kind;
	char *text = argument_text(arguments, parameter->key);

	if (!text && (kind == WORD || kind == WORDS || kind == TEXT || kind == DASHES_TEXT))
		return fail(error, "\"%s\" is missing", parameter->key);
	if (!text && kind == TARGET)
		text = xstrdup("-");

	bool ok = !text || add_argument(request, parameter, text, error);

	free(text);
	return ok;
}

static struct answer run_request(struct relay *relay, const struct action *action,
                                 json_t *arguments)
{
	struct buffer request = {0};
	struct error error;
	bool ok = true;

	request_add_word(&request, action->verb);
	for (const struct parameter *next = action->parameters; ok && next->key; next++)
		ok = add_parameter(&request, next, arguments, &error);

	struct answer answer =
		ok ? relay_ask(relay, request.data) : answer_error("usage", "%s", error.text);

	buffer_finish(&request);
	return answer;
}

static json_t *first_of(const json_t *object, const char *key)
{
	return json_array_get(json_object_get(object, key), 0);
}

/* Many frames in one answer spare a browser a round trip for each. */
static struct answer run_preview(struct relay *relay, const struct action *action,
                                 json_t *arguments)
{
	unsigned at = 0, count = 1, step = 40;
	struct error error;

	if (!argument_number(arguments, "at", 0, DAY / MILLISECOND, &at, &error) ||
	    !argument_number(arguments, "frames", 1, MAX_FRAMES, &count, &error) ||
	    !argument_number(arguments, "step", 1, MINUTE / MILLISECOND, &step, &error))
		return answer_error("bad-value", "%s", error.text);

	json_t *preview = json_pack("{s[]}", "frames"), *own = json_copy(arguments);
	struct answer answer = {200, preview};

	for (unsigned i = 0; i < count; i++) {
		json_object_set_new(own, "at", json_integer(at + i * step));

		struct answer frame = run_request(relay, action, own);

		if (!answer_is_ok(frame)) {
			json_decref(preview);
			answer = frame;
			break;
		}

		json_t *field = first_of(first_of(frame.body, "displays"), "fields");

		json_array_append_new(json_object_get(preview, "frames"),
		                      json_pack("{sO*sO*}", "lit", json_object_get(field, "lit"),
		                                "green", json_object_get(field, "green")));
		if (i == 0) {
			json_object_set(preview, "field", field);
			json_object_set(preview, "round", json_object_get(frame.body, "round"));
		}
		json_decref(frame.body);
	}
	json_decref(own);
	return answer;
}

static const struct action *find_action(const char *method, const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(actions); i++)
		if (strcmp(name, actions[i].verb) == 0 && strcmp(method, actions[i].method) == 0)
			return &actions[i];
	return NULL;
}

const char *api_methods(const char *name)
{
	if (find_action("GET", name))
		return find_action("POST", name) ? "GET, POST" : "GET";
	return find_action("POST", name) ? "POST" : NULL;
}

bool api_is_message_option(const char *key)
{
	for (const struct parameter *next = find_action("POST", "post")->parameters; next->key;
	     next++)
		if (strcmp(key, next->key) == 0)
			return next->kind == OPTION;
	return false;
}

static struct answer refuse_name(const char *name)
{
	struct suggestion suggestion = {.typed = name};
	struct error error;

	if (api_methods(name))
		return answer_error("method", "/api/%s takes %s", name, api_methods(name));
	for (size_t i = 0; i < ARRAY_SIZE(actions); i++)
		suggestion_offer(&suggestion, actions[i].verb);
	error_set(&error, "there is no action \"%.40s\"", name);
	if (!suggestion_append(&suggestion, &error))
		error_append(&error, "; leddisp-web(8) lists them");
	return answer_error("not-found", "%s", error.text);
}

struct answer api_call(struct relay *relay, const char *method, const char *name, json_t *arguments)
{
	const struct action *action = find_action(method, name);
	struct error error;
	const char *key;
	json_t *value;

	if (!action)
		return refuse_name(name);
	json_object_foreach(arguments, key, value) {
		if (!check_argument(action, key, value, &error))
			return answer_error("usage", "%s", error.text);
	}
	return (action->run ? action->run : run_request)(relay, action, arguments);
}
