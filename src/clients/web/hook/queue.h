/*
 * Gives the hooks' messages their places on the displays. Hooks may have only a share of the
 * daemon's messages; the rest wait, and each field shows how many. The daemon alone knows what has
 * a place, so that is asked afresh each time. One thread may call at a time.
 */
#pragma once

#include "clients/web/hook/waitlist.h"
#include "clients/web/relay.h"

#define MAX_WAITING 10000

struct queue {
	struct relay *relay;
	struct waitlist waiting;
	struct error warning; /* the latest loss or failure that no sender was told of */

	/* Valid from queue_begin to queue_end. The first two have the keys "FIELD NAME". */
	json_t *placed; /* the daemon's messages, each with its target and name */
	json_t *added;
	json_t *taken; /* a tally of places, by stem and by the letter of the kind */
};

/* What waits outlasts a restart in that folder, unless that is NULL. */
void queue_init(struct queue *queue, struct relay *relay, const char *folder);
void queue_finish(struct queue *queue);
bool queue_is_empty(const struct queue *queue);

/*
 * Changes stand between queue_begin, if that succeeds, and queue_end, which posts all that has
 * room. An answer has no body unless something failed.
 */
struct answer queue_begin(struct queue *queue);
struct answer queue_add(struct queue *queue, struct placement placement);
struct answer queue_remove(struct queue *queue, const char *field, const char *name);
struct answer queue_end(struct queue *queue);

/* How many wait for a place on that field. */
json_int_t queue_count(const struct queue *queue, const char *field);
