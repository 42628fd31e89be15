#include "clients/web/hook/senders.h"

#include "clients/web/hook/form.h"
#include "util/alloc.h"
#include "util/parse.h"

#define LIST(...) ((const char *const[]){__VA_ARGS__, NULL})
#define JSON_FLAGS (JSON_DECODE_ANY | JSON_ALLOW_NUL | JSON_DECODE_INT_AS_REAL)

/*
 * In memory a JSON value takes up to a hundred times the bytes that it has in a body.
 * Alertmanager's largest body has fewer than this many.
 */
#define MAX_JSON_VALUES 200000

/* Uptime Kuma's heartbeats. It also has 2 for pending and 3 for maintenance, which end nothing. */
#define KUMA_DOWN "0"
#define KUMA_UP "1"

static const char *const title_keys[] = {"title", "subject", NULL};
static const char *const text_keys[] = {"message", "text", "msg", "body", "content", NULL};

/* The first of these members that is a number or has text, or else "". The caller frees it. */
static char *first_text(const json_t *object, const char *const *keys)
{
	for (; *keys; keys++) {
		const json_t *value = json_object_get(object, *keys);

		if (json_is_number(value))
			return xasprintf("%.15g", json_number_value(value));

		char *clean = clean_bytes(json_string_value(value), json_string_length(value));
		char *text = xstrdup(parse_trim(clean));

		free(clean);
		if (*text)
			return text;
		free(text);
	}
	return xstrdup("");
}

static bool is_one_of(const json_t *object, const char *key, const char *const *words)
{
	char *text = first_text(object, LIST(key));

	while (*words && strcasecmp(text, *words) != 0)
		words++;
	free(text);
	return *words;
}

/* Adds the first such member after the separator, unless the line says that already. */
static void add_part(struct buffer *line, const char *separator, const json_t *object,
                     const char *const *keys)
{
	char *part = first_text(object, keys);

	if (*part && strcmp(buffer_text(line), part) != 0)
		buffer_printf(line, "%s%s", line->length ? separator : "", part);
	free(part);
}

/* Alertmanager and Grafana: "DiskFull on nas: 3% left". */
static void read_alert(struct reports *reports, const json_t *alert, bool is_group_over)
{
	const json_t *labels = json_object_get(alert, "labels");
	const json_t *annotations = json_object_get(alert, "annotations");
	bool is_over = json_object_get(alert, "status")
	                       ? is_one_of(alert, "status", LIST("resolved"))
	                       : is_group_over;
	char *id = first_text(alert, LIST("fingerprint"));
	struct buffer line = {0};

	if (!*id && labels) {
		free(id);
		id = json_dumps(labels, JSON_ENCODE_ANY | JSON_SORT_KEYS);
		if (!id)
			abort(); /* out of memory, as in util/alloc.h */
	}
	add_part(&line, "", labels, LIST("alertname"));
	add_part(&line, " on ", labels, LIST("instance", "host", "hostname", "node", "job"));
	add_part(&line, ": ", annotations, LIST("summary", "description", "message"));
	/* An alert that has only labels of the user's own is still bad news. */
	if (line.length || *id)
		reports_add(reports, is_over ? REPORT_OVER : REPORT_ALERT, *id ? id : line.data,
		            line.length ? line.data : "Alert without a name",
		            is_one_of(labels, "severity", LIST("critical", "error", "page")));
	buffer_finish(&line);
	free(id);
}

/* Uptime Kuma: "NAS is down: timeout". Its own `msg` has brackets and an emoji. */
static void read_heartbeat(struct reports *reports, const json_t *monitor, const json_t *heartbeat)
{
	char *id = first_text(monitor, LIST("id", "name"));
	struct buffer line = {0};

	add_part(&line, "", monitor, LIST("name", "url", "id"));
	buffer_add_text(&line, " is down");
	add_part(&line, ": ", heartbeat, LIST("msg"));
	if (is_one_of(heartbeat, "status", LIST(KUMA_DOWN)))
		reports_add(reports, REPORT_ALERT, id, line.data, true);
	else if (is_one_of(heartbeat, "status", LIST(KUMA_UP)))
		reports_add(reports, REPORT_OVER, id, "", false);
	buffer_finish(&line);
	free(id);
}

/* ntfy counts to 5 and Gotify to 10, and each makes a noise from 4 on. */
static bool is_urgent(const json_t *fields)
{
	static const char *const words[] = {"warning", "failure", "error", "critical",
	                                    "high",    "urgent",  "max",   NULL};
	char *priority = first_text(fields, LIST("priority"));
	bool is_high = strtod(priority, NULL) >= 4;

	free(priority);
	return is_high || is_one_of(fields, "priority", words) ||
	       is_one_of(fields, "type", words) || is_one_of(fields, "severity", words);
}

/* Apprise, ntfy, Gotify and scripts: a title and a text, and perhaps a status that we define. */
static void read_fields(struct reports *reports, const json_t *fields)
{
	bool is_down = is_one_of(fields, "status", LIST("down", "firing"));
	bool is_up = is_one_of(fields, "status", LIST("up", "resolved"));
	char *id = first_text(fields, is_down || is_up ? LIST("id", "name") : LIST("id"));
	struct buffer line = {0};

	add_part(&line, "", fields, title_keys);
	add_part(&line, ": ", fields, text_keys);
	if (is_down && !line.length) {
		add_part(&line, "", fields, LIST("name", "id"));
		buffer_add_text(&line, line.length ? " is down" : "");
	}

	/* A notice with `expired` never goes, so the next one has to take its place. */
	bool is_named = *id || json_object_get(fields, "expired");

	if (is_up)
		reports_add(reports, REPORT_OVER, id, "", false);
	else if (line.length)
		reports_add(reports, is_down ? REPORT_ALERT : REPORT_NOTICE,
		            is_down || is_named ? id : line.data, line.data, is_urgent(fields));
	buffer_finish(&line);
	free(id);
}

static bool has_any(const json_t *object, const char *const *keys)
{
	while (*keys && !json_object_get(object, *keys))
		keys++;
	return *keys;
}

/* A bracket or a comma stands before each value. Those within strings count too, which is safe. */
static bool has_too_many_values(const char *text)
{
	size_t count = 0;

	text += strspn(text, " \t\r\n");
	if (*text != '{' && *text != '[')
		return false;
	for (; *text; text++)
		count += *text == '{' || *text == '[' || *text == ',';
	return count > MAX_JSON_VALUES;
}

static json_t *refuse_values(const char **code, struct error *error)
{
	*code = "limit";
	error_set(error, "the JSON in a body may have %d values", MAX_JSON_VALUES);
	return NULL;
}

/* The body's fields if it is a form that has one we know, or else all of it as the message. */
static json_t *load_form_or_text(const struct buffer *body, const char *type, const char **code,
                                 struct error *error)
{
	bool is_multipart = after_prefix(type, "multipart/");

	if (is_multipart || after_prefix(type, "application/x-www-form-urlencoded")) {
		json_t *form = form_parse(body, type);
		/* Uptime Kuma's form has its JSON in one field. */
		const char *json = text_at(form, "data");

		if (has_too_many_values(json)) {
			json_decref(form);
			return refuse_values(code, error);
		}

		json_t *data = json_loads(json, JSON_FLAGS, NULL);

		if (json_is_object(data)) {
			json_decref(form);
			return data;
		}
		json_decref(data);
		/* curl -d calls any text a form. */
		if (is_multipart || has_any(form, text_keys) || has_any(form, title_keys) ||
		    is_one_of(form, "status", LIST("down", "up", "firing", "resolved")))
			return form;
		json_decref(form);
	}

	char *text = clean_bytes(buffer_text(body), body->length);
	json_t *fields = *parse_trim(text) ? json_pack("{ss}", "message", text) : json_object();

	free(text);
	return fields;
}

/* Returns an object that the caller owns, or NULL with the code and the error set. */
static json_t *load_body(const struct incoming *incoming, const char **code, struct error *error)
{
	const char *type = text_at(incoming->headers, "content-type");
	const char *text = buffer_text(&incoming->body);
	json_error_t cause;

	if (has_too_many_values(text))
		return refuse_values(code, error);

	json_t *json = json_loadb(text, incoming->body.length, JSON_FLAGS, &cause);

	if (json_is_object(json))
		return json;
	if (json_is_string(json))
		return json_pack("{so}", "message", json);

	bool has_no_text = json_is_array(json) || json_is_null(json);

	json_decref(json);
	if (has_no_text)
		return json_object();
	if (strcasestr(type, "json") && text[strspn(text, " \t\r\n")] == '{') {
		*code = "usage";
		error_set(error, "the body is not JSON: line %d, column %d: %s", cause.line,
		          cause.column, cause.text);
		return NULL;
	}
	return load_form_or_text(&incoming->body, type, code, error);
}

/* ntfy's clients may put each of these in a header or in the query. */
static void add_parameters(json_t *fields, const struct incoming *incoming)
{
	static const char *const headers[][2] = {
		{"title", "x-title"},   {"title", "title"},         {"message", "x-message"},
		{"message", "message"}, {"priority", "x-priority"}, {"priority", "priority"},
	};

	json_object_update_missing(fields, incoming->query);
	/* What the user wrote in the URL outranks an ID that a tool gives each of its messages. */
	json_object_set(fields, "id", json_object_get(incoming->query, "id"));
	for (size_t i = 0; i < ARRAY_SIZE(headers); i++)
		if (!json_object_get(fields, headers[i][0]))
			json_object_set(fields, headers[i][0],
			                json_object_get(incoming->headers, headers[i][1]));
}

const char *senders_parse(struct reports *reports, const struct incoming *incoming,
                          struct error *error)
{
	const char *code = NULL;
	json_t *body = load_body(incoming, &code, error);

	if (!body)
		return code;

	const json_t *monitor = json_object_get(body, "monitor"), *alert;
	const json_t *heartbeat = json_object_get(body, "heartbeat");
	bool is_heartbeat = json_is_object(monitor) && json_object_get(heartbeat, "status");
	bool is_group_over = is_one_of(body, "status", LIST("resolved"));
	size_t i;

	json_array_foreach(json_object_get(body, "alerts"), i, alert)
		read_alert(reports, alert, is_group_over);
	if (is_heartbeat) {
		read_heartbeat(reports, monitor, heartbeat);
	} else if (!reports->count) {
		add_parameters(body, incoming);
		read_fields(reports, body);
	}
	json_decref(body);
	if (reports->count || is_heartbeat)
		return NULL;
	error_set(error, "there is no text in the body; send plain text, or a form or JSON with "
	                 "\"message\" or \"title\"");
	return "usage";
}
