/* One line from a client while its verb handles it, with the means to read it and to answer. */
#pragma once

#include "display/director.h"
#include "display/target.h"
#include "menu/keypad.h"
#include "state/state.h"
#include "util/buffer.h"

#define MAX_REQUEST 8192
#define MAX_CLIENTS 64

/* What the verbs act on. The daemon owns it and fills it in. */
struct control {
	struct displays *displays;
	struct director *director;
	struct state *state;
	struct keypad *keypad;
	bool (*reload)(void *daemon, struct problems *problems);
	void *daemon;
	nsec_t started;
	unsigned clients;
	uint64_t requests;
	uint32_t changes;              /* of what the displays show, wrapping */
	const struct saved *restoring; /* the saved request that is being handled, or NULL */
};

/*
 * A request that cannot be answered yet waits: its line is handled again after each change, and at
 * `retry_at`. This is all that it remembers in between. Start from `{0}`.
 */
struct progress {
	bool is_waiting;
	nsec_t retry_at;
	unsigned ticket; /* of its commit to the state file, or 0 */
};

struct request {
	struct control *control;
	struct progress *progress;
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

/* Handles a line without its end, and adds the answer to `reply` unless it waits. In verbs.c. */
void request_handle(struct control *control, const char *line, struct progress *progress,
                    struct buffer *reply);

/* Undoes what lasts only as long as the client with that progress. In probing.c. */
void request_forget_client(struct control *control, const struct progress *progress);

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
void reply_flag(struct request *request, const char *key, bool value);

/* These begin a record, to which the caller adds pairs and the line's end. */
void reply_begin_display(struct request *request, const struct display *display);
void reply_begin_field(struct request *request, const struct display *display,
                       const struct field *field);

/* Adds masks to the payload, all with as many digits as the field's largest needs. */
void reply_masks(struct request *request, const struct field *field, const uint32_t *masks,
                 size_t count);

/* The largest mask that a request may give a cell of the field. */
uint32_t request_max_mask(const struct field *field);
