/* Something to show on a field, under a name: a text, or ready cells. Pure. */
#pragma once

#include "content/template.h"

#define MAX_MESSAGES 256
#define MAIN_MESSAGE "main"
#define STORED_MESSAGE "stored"

struct message {
	char name[NAME_SIZE];
	struct message_options options; /* `expired` is the message's own copy */
	char *text;                     /* as it was given, or NULL for cells */
	struct template template;
	cell_t *cells;
	nsec_t expires;
	bool is_from_config;
	bool is_awaited, was_shown; /* whole */
	bool was_missed;            /* it turned into its `expired` text before that */
};

/* Checks the name and the clean text against the field. The lifetime starts `now`. */
struct message *message_create(const char *name, const struct message_options *options,
                               const char *text, const struct field *field, nsec_t now,
                               struct error *error);

/* Its cells are dark, and the caller's to fill in. */
struct message *message_create_cells(const char *name, enum priority priority,
                                     const struct field *field);
void message_destroy(struct message *message);

/* Whether both would show the same. */
bool message_equal(const struct message *a, const struct message *b);

/* Turns it into its `expired` text. Returns false if it has none, and so must go. */
bool message_expire(struct message *message);
