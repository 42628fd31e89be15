/*
 * Passes a request to the daemon and gives its reply as JSON. Any thread may call. Callers take
 * turns, each on a connection that ends with its turn, so that a crowd of browsers cannot use up
 * the daemon's clients.
 */
#pragma once

#include <jansson.h>
#include <pthread.h>

#include "clients/common/client.h"

struct relay {
	pthread_mutex_t turn;
	struct client client;
};

/* An HTTP status, and an object that whoever holds the answer gives to json_decref. */
struct answer {
	unsigned status;
	json_t *body;
};

void relay_init(struct relay *relay, const char *socket);
struct answer relay_ask(struct relay *relay, const char *request);

/* The body is {"error": {"code": ..., "message": ...}}, and the code decides the status. */
PRINTF(2, 3) struct answer answer_error(const char *code, const char *format, ...);

static inline bool answer_is_ok(struct answer answer)
{
	return answer.status == 200;
}

/* Whether it is an error with that code. */
bool answer_has_code(struct answer answer, const char *code);

/* The body on one line. The caller frees it; the answer is used up. */
char *answer_take_text(struct answer answer);
