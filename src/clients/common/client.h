/*
 * A connection to leddispd that makes one request at a time and waits for its reply. It connects
 * when needed, and again after the daemon has restarted. One thread may use a client at a time.
 */
#pragma once

#include "util/buffer.h"
#include "util/clock.h"
#include "util/error.h"

/* The longest request that the daemon takes, without its line end. */
#define REQUEST_LIMIT 8192

struct client {
	const char *path; /* borrowed */
	nsec_t timeout;   /* for each wait on the daemon; a change holds from the next connection */
	int fd;
};

enum outcome {
	OUTCOME_OK,
	OUTCOME_REFUSED,     /* the daemon said ERR, and nothing changed */
	OUTCOME_UNREACHABLE, /* no reply came */
};

/* All its text has been through text_clean, so it is safe on a terminal and in JSON. */
struct reply {
	struct buffer data;    /* the data lines without their "= ", each ending with a newline */
	struct buffer payload; /* what follows OK */
	char code[32];         /* the word after ERR */
	struct error error;    /* unless the outcome is OK, why not */
};

/* A path of NULL means $LEDDISP_SOCKET, or else the default. */
void client_init(struct client *client, const char *path);

/* Closes the connection. A later request opens a new one. */
void client_finish(struct client *client);

/* Only needed to learn of trouble before the first request. The error says what to do about it. */
bool client_connect(struct client *client, struct error *error);

/*
 * Sends exactly one request: line breaks in it go as blanks. The caller calls reply_finish whatever
 * the outcome.
 */
enum outcome client_request(struct client *client, const char *request, struct reply *reply);
void reply_finish(struct reply *reply);

/*
 * The halves of client_request, for an event loop, on a client that is connected. After sending at
 * most REQUEST_LIMIT bytes, call client_receive whenever `fd` is readable, until it returns true.
 * `input` and `reply` start empty, and the caller finishes both.
 */
void client_send(const struct client *client, const char *request);
bool client_receive(const struct client *client, struct buffer *input, struct reply *reply,
                    enum outcome *outcome);
