#include "content/scheduler.h"

#include <string.h>

#include "util/alloc.h"

/* A part that starts later than this after the last has ended does not try to catch up. */
#define CATCH_UP (100 * MILLISECOND)

static struct queue *queue_of(struct scheduler *scheduler, const struct message *message)
{
	return &scheduler->queues[message->options.priority];
}

static size_t index_of(const struct queue *queue, const struct message *message)
{
	size_t index = 0;

	while (queue->messages[index] != message)
		index++;
	return index;
}

/* Whether the turn is the message's by right, even if a guest is ahead of it. */
static bool is_regular(const struct queue *queue, const struct message *message)
{
	return index_of(queue, message) == queue->has_guest;
}

static void take_out(struct queue *queue, const struct message *message)
{
	size_t index = index_of(queue, message);

	queue->has_guest &= index > 0;
	if (queue->refused == message)
		queue->refused = NULL;
	memmove(&queue->messages[index], &queue->messages[index + 1],
	        (--queue->count - index) * sizeof(*queue->messages));
}

/* Takes a message out whose turn is over, or who leaves for good. */
static void leave(struct queue *queue, const struct message *message)
{
	queue->is_closed &= !is_regular(queue, message);
	take_out(queue, message);
}

static void restart(struct message *message)
{
	message->part = 0;
	message->served = 0;
	message->is_torn = false;
}

static void enqueue(struct queue *queue, struct message *message)
{
	*ARRAY_ADD(queue->messages, queue->count) = message;
}

/* A refusal closes the queue, so that a flood cannot chop the next turn into slivers. */
static bool admits_guest(struct queue *queue)
{
	queue->is_closed |= queue->debt >= MAX_DEBT;
	return !queue->is_closed;
}

/* Makes the message the guest. One that was the guest before waits at the back. */
static void jump(struct queue *queue, struct message *message)
{
	if (queue->has_guest) {
		struct message *guest = queue->messages[0];

		take_out(queue, guest);
		enqueue(queue, guest);
	}
	enqueue(queue, message);
	memmove(&queue->messages[1], queue->messages,
	        (queue->count - 1) * sizeof(*queue->messages));
	queue->messages[0] = message;
	queue->has_guest = true;
}

static void add(struct queue *queue, struct message *message)
{
	bool is_urgent = message->is_main || message_is_alert(message);

	restart(message);
	if (is_urgent && admits_guest(queue)) {
		jump(queue, message);
		return;
	}
	enqueue(queue, message);
	if (is_urgent)
		queue->refused = message;
}

static void end_turn(struct queue *queue, struct message *message)
{
	leave(queue, message);
	restart(message);
	enqueue(queue, message);

	struct message *refused = queue->refused;

	if (refused && refused != queue->messages[0] && !queue->has_guest && admits_guest(queue)) {
		take_out(queue, refused);
		jump(queue, refused);
	}
}

/*
 * A message that is posted anew keeps its place, so that a busy script neither starves others nor
 * is starved. Returns whether it goes on from where the old one had got to.
 */
static bool take_over(struct queue *queue, struct message *old, struct message *message)
{
	bool is_same = message_equal(old, message);
	size_t parts = MAX(message->template.part_count, 1), index = index_of(queue, old);

	/*
	 * If every update restarted the message, a script that posts often would keep its later
	 * parts, or the end of a long alert, from ever showing.
	 */
	bool may_restart =
		!is_same && (old->was_shown || (parts == 1 && !message_is_alert(message)));

	if (may_restart && message->is_main &&
	    (admits_guest(queue) || (index == 0 && queue->has_guest))) {
		take_out(queue, old);
		add(queue, message);
		return false;
	}
	queue->messages[index] = message;
	if (queue->refused == old || (may_restart && message->is_main))
		queue->refused = message;
	restart(message);
	if (may_restart && queue->count == 1)
		return false;

	/* Where the part that was showing is no more, the last part takes over its time. */
	message->part = MIN(old->part, parts - 1);
	message->served = old->served;
	message->is_torn =
		old->is_torn || (!is_same && message->text && (old->part || old->served));
	return true;
}

/* A lone message is nobody's guest. The debt stays, or guests that come and go would never owe. */
static void settle(struct queue *queue)
{
	if (queue->count == 0) {
		*queue = (struct queue){.messages = queue->messages};
	} else if (queue->count == 1) {
		queue->has_guest = false;
		queue->refused = NULL;
	}
}

void scheduler_replace(struct scheduler *scheduler, struct message *old, struct message *message,
                       nsec_t now)
{
	bool goes_on = false;

	scheduler_count(scheduler, now, !scheduler->is_paused);
	scheduler->overdue = 0;
	if (old && message && old->options.priority == message->options.priority) {
		goes_on = take_over(queue_of(scheduler, old), old, message);
	} else {
		if (old)
			leave(queue_of(scheduler, old), old);
		if (message)
			add(queue_of(scheduler, message), message);
	}
	if (old && scheduler->showing == old)
		scheduler->showing = goes_on ? message : NULL;
	FOR_EACH(queue, scheduler->queues, PRIORITY_COUNT)
		settle(queue);
}

static bool is_last_part(const struct message *message)
{
	return message->part + 1 >= message->template.part_count;
}

/* Whether nothing would follow the message's part but itself. */
static bool stays(struct scheduler *scheduler, const struct message *message)
{
	return queue_of(scheduler, message)->count == 1 && message->template.part_count <= 1 &&
	       !message->is_torn;
}

/* Acts on the time that the showing message has served. Afterwards none may be showing. */
static void check_progress(struct scheduler *scheduler)
{
	struct message *message = scheduler->showing;
	const struct part_times *times = &scheduler->times;
	nsec_t overdue = message->served - times->length;

	if (!message->was_shown && is_last_part(message) && !message->is_torn &&
	    !scheduler->is_paused && message->served >= times->whole_after) {
		message->was_shown = true;
		message->shown_at = scheduler->counted_at;
	}
	if (overdue < 0)
		return;
	if (stays(scheduler, message)) {
		queue_of(scheduler, message)->is_closed = false;
		/* Should another message come, the turn ends with the present cycle. */
		message->served -=
			times->cycle ? (overdue / times->cycle + 1) * times->cycle : overdue;
		return;
	}
	scheduler->showing = NULL;
	scheduler->overdue = overdue < CATCH_UP ? overdue : 0;
	if (is_last_part(message)) {
		end_turn(queue_of(scheduler, message), message);
	} else {
		message->part++;
		message->served = 0;
	}
}

void scheduler_count(struct scheduler *scheduler, nsec_t now, bool is_visible)
{
	struct message *message = scheduler->showing;
	nsec_t spent = is_visible && !scheduler->is_paused ? now - scheduler->counted_at : 0;

	scheduler->counted_at = now;
	scheduler->is_paused = !is_visible;
	if (!message)
		return;

	struct queue *queue = queue_of(scheduler, message);
	bool is_guest = queue->has_guest && queue->messages[0] == message;

	queue->debt = MAX(queue->debt + (is_guest ? spent : -spent), 0);
	message->served += spent;
	check_progress(scheduler);
}

void scheduler_hold_back(struct scheduler *scheduler, nsec_t delay)
{
	if (scheduler->showing && !scheduler->is_paused)
		scheduler->showing->served -= delay;
}

int scheduler_top(const struct scheduler *scheduler)
{
	int priority = PRIORITY_COUNT - 1;

	while (priority >= 0 && !scheduler->queues[priority].count)
		priority--;
	return priority;
}

bool scheduler_turn(struct scheduler *scheduler, bool is_forward, nsec_t now)
{
	scheduler_count(scheduler, now, !scheduler->is_paused);
	if (scheduler_top(scheduler) < 0)
		return false;

	struct queue *queue = &scheduler->queues[scheduler_top(scheduler)];
	struct message *message = queue->messages[0];

	if (queue->count == 1 && message->template.part_count <= 1)
		return false;
	scheduler->showing = NULL;
	scheduler->overdue = message->served = 0;
	if (is_forward ? !is_last_part(message) : message->part > 0) {
		message->part += is_forward ? 1 : -1;
	} else if (is_forward) {
		end_turn(queue, message);
	} else {
		struct message *last = queue->messages[queue->count - 1];

		take_out(queue, last);
		queue->has_guest = false;
		jump(queue, last);
		queue->has_guest = false; /* its turn is a regular one */
		restart(last);
		last->part = MAX(last->template.part_count, 1) - 1;
		last->is_torn = last->part > 0;
	}
	return true;
}

nsec_t scheduler_choose(struct scheduler *scheduler, part_measure *measure, void *data)
{
	struct message *message;

	/* A second round is for a message whose text has changed so that its time is up. */
	do {
		int top = scheduler_top(scheduler);

		if (top < 0)
			return NEVER;
		message = scheduler->queues[top].messages[0];
		if (!scheduler->showing || message != scheduler->showing) {
			message->served += scheduler->overdue;
			scheduler->switches++;
		}
		scheduler->overdue = 0;
		scheduler->showing = message;
		scheduler->times = measure(data, message);
		check_progress(scheduler);
	} while (!scheduler->showing);

	nsec_t start = scheduler->counted_at - message->served;
	bool is_watched = message->is_awaited || message->options.grace;

	if (scheduler->is_paused)
		return NEVER;
	if (is_watched && !message->was_shown && message->served < scheduler->times.whole_after)
		return start + scheduler->times.whole_after;
	return stays(scheduler, message) ? NEVER : start + scheduler->times.length;
}

nsec_t scheduler_elapsed(const struct scheduler *scheduler, nsec_t time)
{
	nsec_t since = scheduler->is_paused ? 0 : time - scheduler->counted_at;

	return MAX(scheduler->showing->served + since, 0);
}

void scheduler_finish(struct scheduler *scheduler)
{
	FOR_EACH(queue, scheduler->queues, PRIORITY_COUNT)
		free(queue->messages);
}
