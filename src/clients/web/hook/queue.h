/*
 * Gives the hooks' messages their places on the displays. Hooks may have only a share of the
 * daemon's messages; the rest wait here, and each field shows how many. The daemon alone knows what
 * has a place, so that is asked afresh each time. One thread may call at a time.
 */
#pragma once

#include <stdint.h>

#include "clients/web/relay.h"

#define MAX_WAITING 10000

struct queue {
	struct relay *relay;
	char *path;           /* of the file in which it outlasts a restart, or NULL */
	json_t *waiting;      /* by "FIELD NAME", oldest first */
	json_t *counts;       /* the number that each field shows */
	json_t *placed;       /* between queue_begin and queue_end, what the daemon has */
	json_t *fresh;        /* and what has been added since queue_begin */
	bool is_changed;      /* since it was saved */
	struct error trouble; /* the latest that no sender was told of */
};

/* One message, as the action `post` takes it. */
struct placement {
	json_t *arguments; /* with a field's full name, and a name from queue_name */
	bool is_urgent;    /* it goes before the others that wait */
	nsec_t deadline;   /* after which it waits no longer */
};

/* Reads the file in that folder, unless that is NULL. */
void queue_init(struct queue *queue, struct relay *relay, const char *folder);
void queue_finish(struct queue *queue);
bool queue_is_empty(const struct queue *queue);

/* The same hook and ID always give the same message name, which the caller frees. */
char *queue_name(const char *hook, const char *id, bool is_notice);

/*
 * Changes stand between queue_begin, if that succeeds, and queue_end, which posts all that has
 * room. An answer has no body unless something failed.
 */
struct answer queue_begin(struct queue *queue);
struct answer queue_add(struct queue *queue, struct placement placement);
struct answer queue_remove(struct queue *queue, const char *field, const char *name);
struct answer queue_end(struct queue *queue);

/* How many wait for a place on that field. */
size_t queue_count(const struct queue *queue, const char *field);
