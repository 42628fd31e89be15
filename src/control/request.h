/* One line from a client while its verb handles it, with the means to read it and to answer. */
#pragma once

#include "display/target.h"
#include "util/buffer.h"

#define MAX_REQUEST 8192
#define MAX_CLIENTS 64

/* What the verbs act on. The daemon owns it and fills it in. */
struct control {
	struct displays *displays;
	bool (*reload)(void *daemon, struct problems *problems);
	void *daemon;
	nsec_t started;
	unsigned clients;
	uint64_t requests;
};

struct request {
	struct control *control;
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

/* Handles a line without its end, which it may change, and adds the answer to `reply`. In verbs.c.
 */
void request_handle(struct control *control, char *line, struct buffer *reply);

#define refuse(request, why, ...) ((request)->code = (why), fail(&(request)->error, __VA_ARGS__))

/* These take the next arguments, and refuse the request if they are missing or wrong. */
bool request_word(struct request *request, const char **word);
bool request_target(struct request *request, struct target *target);
bool request_end(struct request *request);

/* The rest of the line as clean text, which the caller frees, or NULL. */
char *request_text(struct request *request);

/* The remaining words as hex numbers: at least one, and at most `capacity`. */
bool request_hex_list(struct request *request, uint32_t max, uint32_t *values, size_t capacity,
                      size_t *count);

bool request_has_more(const struct request *request);
bool request_refuse_usage(struct request *request);

/* Refuses the request if the target's field cannot show characters. */
bool request_needs_font(struct request *request, const struct target *target);

/* Adds a data line; `text` may hold anything. */
void reply_line(struct request *request, const char *text);

/* Adds ` key=value` to a record, in quotes if it needs them. */
void reply_pair(struct request *request, const char *key, const char *value);

/* Adds masks to the payload, all with as many digits as the field's largest needs. */
void reply_masks(struct request *request, const struct field *field, const uint32_t *masks,
                 size_t count);

/* The largest mask that a request may give a cell of the field. */
uint32_t request_max_mask(const struct field *field);
