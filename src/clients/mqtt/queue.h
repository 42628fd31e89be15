/* Messages that wait their turn, in order and in bounded number. For the main thread. */
#pragma once

#include "clients/mqtt/delivery.h"

#define MAX_QUEUED 1024

/* Start from `{0}`. */
struct queue {
	struct {
		struct delivery *delivery;
		bool is_replaced; /* by a later one on its topic */
	} entries[MAX_QUEUED];
	size_t count;
	bool has_overflowed;
};

void queue_finish(struct queue *queue);

/* Adds a copy. When it is full another goes, though never the first, which may be in use. */
void queue_add(struct queue *queue, const struct delivery *delivery);

/* NULL if it is empty. */
struct delivery *queue_first(const struct queue *queue);
void queue_remove_first(struct queue *queue);
