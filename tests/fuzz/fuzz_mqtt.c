/*
 * The first line of an input is what follows leddisp/NODE/ in a topic, or "--value " and the
 * argument of that option. The rest is the payload.
 */
#include "clients/mqtt/command.h"
#include "clients/mqtt/sensor.h"
#include "clients/mqtt/view.h"
#include "fuzz.h"
#include "util/parse.h"

#define SENSOR_PREFIX "--value "

static const char view_text[] =
	"{\"displays\": [{\"name\": \"a\", \"brightness\": 40,"
	"                 \"fields\": [{\"name\": \"a.text\"}, {\"name\": \"a.icons\"}]}],"
	" \"messages\": [{\"name\": \"notify\", \"target\": \"a.text\", \"text\": \"ONE\"},"
	"                {\"name\": \"notify-3\", \"target\": \"a.text\", \"text\": \"THREE\"}]}";

/* The verbs that each kind of topic may lead to. */
static const struct {
	const char *level, *verbs[2];
} kinds[] = {
	{"text", {"text", "drop"}},    {"notify", {"post", "drop"}},
	{"message", {"post", "drop"}}, {"lamp", {"lamp", "lamp"}},
	{"power", {"power", "power"}}, {"brightness", {"brightness", "brightness"}},
};

/* Only the topic decides what is done to what, whatever the payload says. */
static void require_request_of_topic(char *request, char *path)
{
	const char *first = strsep(&path, "/"), *second = strsep(&path, "/");
	const char *verb = parse_word(&request), *subject = parse_word(&request);
	bool is_allowed = false;

	REQUIRE(second && subject);
	if (is(first, "value") && !path) {
		REQUIRE((is(verb, "set") || is(verb, "unset")) && is(subject, second));
		return;
	}
	FOR_EACH(kind, kinds, ARRAY_SIZE(kinds))
		is_allowed |= is(second, kind->level) &&
		              (is(verb, kind->verbs[0]) || is(verb, kind->verbs[1]));
	REQUIRE(is_allowed);
	REQUIRE(is(subject, first) || (strchr("aA-", *first) && strncmp(subject, "a.", 2) == 0));
	REQUIRE(!path || is(parse_word(&request), path));
}

/* Returns the request, which the caller frees, or NULL if there is none. */
static char *request_for(const char *path, const char *payload, size_t length, nsec_t age)
{
	char *topic = xasprintf("leddisp/hall/%s", path), *request = NULL;
	json_t *view = json_loads(view_text, 0, NULL);
	struct delivery delivery = {topic, payload, length, .sent = DAY};
	struct command command;
	struct error error = {""};
	bool ok = command_parse(&command, &delivery, view, DAY + age, &error);

	REQUIRE(view && (ok || *error.text));
	if (ok && !command.is_too_old) {
		request = xstrdup(buffer_text(&command.request));
		REQUIRE(strlen(request) <= REQUEST_LIMIT && !strchr(request, '\n'));
		require_clean_lines(request);
		require_request_of_topic(command.request.data, topic + strlen("leddisp/hall/"));
	}
	buffer_finish(&command.request);
	json_decref(view);
	free(topic);
	return request;
}

/* A reading either has a lifetime or is lost. It never removes the value, which would end alerts.
 */
static void fuzz_sensor(const char *description, const char *payload, size_t length)
{
	struct delivery delivery = {"sensor", payload, length, .sent = DAY};
	struct error error = {""};
	struct sensor sensor;
	char *reading = sensor_init(&sensor, description, &error)
	                        ? sensor_read(&sensor, &delivery, HOUR, &error)
	                        : NULL;

	REQUIRE(reading || *error.text);
	if (reading) {
		static const char set[] = "set x ttl=3600000ms -- ";
		char *request = request_for("value/x", reading, strlen(reading), 0);

		REQUIRE(request ? is(request, "unset x lost") || !strncmp(request, set, strlen(set))
		                : strlen(reading) > REQUEST_LIMIT - strlen(set));
		free(request);
	}
	free(reading);
	sensor_finish(&sensor);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *input = as_text(data, size), *payload = input;
	/* libmosquitto passes on no topic with control characters or bad UTF-8. */
	char *line = text_clean(strsep(&payload, "\n"));
	size_t length = payload ? (size_t)(input + size - payload) : 0;

	if (payload && strncmp(line, SENSOR_PREFIX, strlen(SENSOR_PREFIX)) == 0) {
		fuzz_sensor(line + strlen(SENSOR_PREFIX), payload, length);
	} else if (payload) {
		free(request_for(line, payload, length, 0));
		free(request_for(line, payload, length, HOUR));
	}
	free(line);
	free(input);
	return 0;
}
