/*
 * Passes a request to the daemon and gives its reply as JSON. Any thread may call. Callers take
 * turns, each on a connection that ends with its turn, so that a crowd of browsers cannot use up
 * the daemon's clients.
 */
#pragma once

#include <jansson.h>
#include <pthread.h>

#include "client/client.h"

struct relay {
	pthread_mutex_t turn;
	struct client client;
};

/* An HTTP status, and an object that whoever holds the answer gives to json_decref. */
struct answer {
	unsigned status;
	json_t *body;
};

/* Where the parts of a reply go in the answer. Either may be NULL. */
struct shape {
	const char *list;    /* the key of its records, which is there even if they are none */
	const char *payload; /* the key of what follows OK */
};

void relay_init(struct relay *relay, const char *socket);
struct answer relay_ask(struct relay *relay, const char *request, struct shape shape);

/* The body is {"error": {"code": ..., "message": ...}}, and the code decides the status. */
PRINTF(2, 3) struct answer answer_error(const char *code, const char *format, ...);
struct answer answer_from_reply(enum outcome outcome, const struct reply *reply,
                                struct shape shape);

static inline bool answer_is_ok(struct answer answer)
{
	return answer.status == 200;
}

/* The body on one line. The caller frees it; the answer is used up. */
char *answer_take_text(struct answer answer);
