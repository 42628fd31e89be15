/* One line from a client while its verb handles it, with the means to read it. */
#pragma once

#include "app/app.h"
#include "display/target.h"
#include "util/buffer.h"

#define MAX_REQUEST 8192
#define MAX_CLIENTS 64

/*
 * What is remembered of a client's present request. Start from `{0}`.
 *
 * A request that cannot be answered yet waits: request_handle is called with its line again after
 * each change, and at `retry_at`. Either it has not been applied, and its handler runs again; or it
 * has, and only its reply is held back until the state file is written.
 */
struct client {
	bool is_waiting;
	nsec_t retry_at;
	nsec_t deadline; /* for the disk, or 0 while the request has not waited for it */

	enum owner awaited; /* whose message a `wait` has found */

	struct held_reply {
		uint64_t generation; /* of the state, or 0 while no reply is held */
		bool needs_disk;     /* it is an error if the write fails */
		bool is_store;       /* and then this slot is put back: */
		unsigned number;
		struct stored_slot slot;
	} held;
};

struct request {
	struct app *app;
	struct client *client;
	bool has_waited; /* its handler has run before */
	const struct verb *verb;
	char *rest; /* of the line */
	struct buffer *reply;
	struct buffer payload; /* what follows OK, each word after a blank */
	const char *code;      /* why it is refused, if not for a bad value */
	struct error error;
};

/* A handler checks all of its request before it changes anything, and returns false to refuse. */
struct verb {
	const char *name;
	bool (*handle)(struct request *request);
	const char *arguments, *summary;
};

#define refuse(request, why, ...) ((request)->code = (why), fail(&(request)->error, __VA_ARGS__))

/* These take the next arguments, and refuse the request if they are missing or wrong. */
bool request_word(struct request *request, const char **word);
bool request_target(struct request *request, struct target *target);
bool request_end(struct request *request);

/* The target of that name, or without one every display. There is room for MAX_DISPLAYS. */
bool request_targets(struct request *request, const char *name, struct target *targets,
                     unsigned *count);

/* For `return request_wait(...)` in a handler that has changed nothing and added no reply. */
bool request_wait(struct request *request, nsec_t retry_at);

/* Reads a word `after=SERIAL`. */
bool request_parse_after(struct request *request, const char *word, unsigned *serial);

/* The rest of the line as clean text, which the caller frees, or NULL. */
char *request_text(struct request *request);

bool request_has_more(const struct request *request);
bool request_refuse_usage(struct request *request);

/* Refuses the request if the target's zone cannot show characters. */
bool request_needs_font(struct request *request, const struct target *target);

/* Refuses the request if the display fails or is blocked, so that nobody knows what it shows. */
bool request_needs_display(struct request *request, const struct target *target);
