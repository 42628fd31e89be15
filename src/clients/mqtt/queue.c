#include "clients/mqtt/queue.h"

#include <stdlib.h>
#include <string.h>

#include "util/log.h"

static void remove_at(struct queue *queue, size_t index)
{
	free(queue->entries[index].delivery);
	queue->count--;
	memmove(queue->entries + index, queue->entries + index + 1,
	        (queue->count - index) * sizeof(*queue->entries));
}

void queue_finish(struct queue *queue)
{
	while (queue->count)
		remove_at(queue, queue->count - 1);
}

static void make_room(struct queue *queue)
{
	for (size_t i = 1; i < queue->count; i++) {
		if (queue->entries[i].is_replaced) {
			remove_at(queue, i);
			return;
		}
	}
	if (!queue->has_overflowed)
		log_warning("more than %d messages are waiting; the oldest are forgotten",
		            MAX_QUEUED);
	queue->has_overflowed = true;
	remove_at(queue, 1);
}

/* A notice does not replace the one before it, but stands behind it. */
static bool is_notice(const struct delivery *delivery)
{
	const char *last = strrchr(delivery->topic, '/');

	return last && strcmp(last, "/notify") == 0 && delivery->length > 0;
}

void queue_add(struct queue *queue, const struct delivery *delivery)
{
	for (size_t i = 0; i < queue->count && !is_notice(delivery); i++)
		queue->entries[i].is_replaced |=
			!strcmp(queue->entries[i].delivery->topic, delivery->topic);
	if (queue->count == MAX_QUEUED)
		make_room(queue);
	queue->entries[queue->count].delivery = delivery_copy(delivery);
	queue->entries[queue->count++].is_replaced = false;
}

struct delivery *queue_first(const struct queue *queue)
{
	return queue->count ? queue->entries[0].delivery : NULL;
}

void queue_remove_first(struct queue *queue)
{
	remove_at(queue, 0);
	queue->has_overflowed &= queue->count > 0;
}
