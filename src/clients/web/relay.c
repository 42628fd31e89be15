#include "clients/web/relay.h"

#include <string.h>

#include "clients/common/json.h"
#include "util/alloc.h"
#include "util/text.h"

/* For a caller's turn, and again for the reply: the daemon may be writing to a slow card. */
#define TIMEOUT (5 * SECOND)

/* The daemon's error codes and our own. Any other is 400. */
static const struct {
	const char *code;
	unsigned status;
} statuses[] = {
	{"token", 401},       {"host", 403},           {"origin", 403}, {"not-found", 404},
	{"no-value", 404},    {"unknown-target", 404}, {"method", 405}, {"limit", 413},
	{"unsupported", 422}, {"busy", 429},           {"away", 503},   {"storage", 507},
};

struct answer answer_error(const char *code, const char *format, ...)
{
	static const char place[] = "at character ";
	struct answer answer = {.status = 400};
	va_list arguments;

	va_start(arguments, format);
	char *message = text_vformat(format, arguments);
	va_end(arguments);

	json_t *error = json_pack("{ssss}", "code", code, "message", message);

	if (strncmp(message, place, strlen(place)) == 0)
		json_object_set_new(error, "position",
		                    json_integer(strtol(message + strlen(place), NULL, 10)));
	for (size_t i = 0; i < ARRAY_SIZE(statuses); i++)
		if (strcmp(code, statuses[i].code) == 0)
			answer.status = statuses[i].status;
	answer.body = json_pack("{so}", "error", error);
	free(message);
	return answer;
}

bool answer_has_code(struct answer answer, const char *code)
{
	return strcmp(text_at(json_object_get(answer.body, "error"), "code"), code) == 0;
}

char *answer_take_text(struct answer answer)
{
	char *text = json_dumps(answer.body, JSON_COMPACT | JSON_SHORT_REALS);

	if (!text)
		abort(); /* out of memory, as in util/alloc.h */
	json_decref(answer.body);
	return text;
}

void relay_init(struct relay *relay, const char *socket)
{
	pthread_mutex_init(&relay->turn, NULL);
	client_init(&relay->client, socket);
	relay->client.timeout = TIMEOUT;
}

struct answer relay_ask(struct relay *relay, const char *request)
{
	/* By the wall clock, since ThreadSanitizer does not know pthread_mutex_clocklock. */
	struct timespec deadline = clock_timespec(clock_wall() + TIMEOUT);
	struct reply reply;

	if (pthread_mutex_timedlock(&relay->turn, &deadline) != 0)
		return answer_error("away",
		                    "leddispd does not keep up; see: systemctl status leddisp");

	enum outcome outcome = client_request(&relay->client, request, &reply);

	client_finish(&relay->client);
	pthread_mutex_unlock(&relay->turn);

	const char *code = outcome == OUTCOME_REFUSED ? reply.code : "away";
	struct answer answer = outcome == OUTCOME_OK
	                               ? (struct answer){200, reply_to_json(request, &reply)}
	                               : answer_error(code, "%s", reply.error.text);

	reply_finish(&reply);
	return answer;
}
