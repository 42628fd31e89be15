/*
 * Whose turn it is among the messages of a zone. It knows parts and times, and no pixels. Pure.
 * Start from `{0}`. The messages stay the zone's.
 *
 * Each priority has a queue, and the first message of the highest is showing. When its turn is over
 * it goes to the back. A message that is interrupted keeps its place and the time that it has
 * served.
 *
 * A new alert or a new main text jumps the queue, and is then called its guest. Time that guests
 * take is a debt, which the turns of the others pay off. With a debt of MAX_DEBT nobody may jump
 * until a regular turn has ended. So guests get at most half of the time, and no flood starves a
 * message.
 */
#pragma once

#include "content/message.h"

#define MAX_DEBT (5 * SECOND)

struct queue {
	struct message **messages;
	size_t count;
	bool has_guest; /* as its first message */
	nsec_t debt;
	bool is_closed;          /* to guests */
	struct message *refused; /* the latest that could not jump, which does as soon as it may */
};

struct part_times {
	nsec_t length;      /* when others are waiting */
	nsec_t whole_after; /* all of it has been seen */
	nsec_t cycle;       /* of its movement, or 0 if it comes to rest */
};

struct scheduler {
	struct queue queues[PRIORITY_COUNT];
	struct message *showing; /* NULL from the end of a part until scheduler_advance */
	struct part_times times; /* of the part that is showing */
	nsec_t counted_at;       /* up to when its time has been counted as served */
	bool is_paused;          /* nobody can see the display, so no time counts */
	nsec_t overdue;    /* by how much the last part has overrun, for the next to make up */
	unsigned switches; /* how often another part has come into view, wrapping */
};

void scheduler_finish(struct scheduler *scheduler);

/* Puts one message in the place of another. Either may be NULL, to add or to remove one. */
void scheduler_replace(struct scheduler *scheduler, struct message *old, struct message *message,
                       nsec_t now);

/* Counts the time since the last call, which may make a message `was_shown` or end its turn. */
void scheduler_count(struct scheduler *scheduler, nsec_t now, bool is_visible);

/* Takes time off what the showing message has served, for which nobody saw it move. */
void scheduler_hold_back(struct scheduler *scheduler, nsec_t delay);

/* Times the message's present part. */
typedef struct part_times part_measure(void *data, const struct message *message);

/*
 * Chooses what shows, with the message that is measured last, and returns when to call again.
 */
nsec_t scheduler_choose(struct scheduler *scheduler, part_measure *measure, void *data);

/* Ends the present part, for the next or the one before. Returns false if there is no other. */
bool scheduler_turn(struct scheduler *scheduler, bool is_forward, nsec_t now);

/* The highest priority that any message has, or -1. */
int scheduler_top(const struct scheduler *scheduler);

/* How long the part that is showing will have been served by then. */
nsec_t scheduler_elapsed(const struct scheduler *scheduler, nsec_t time);

/* The message whose turn it is among those of a priority, or NULL. */
static inline struct message *scheduler_first(const struct scheduler *scheduler,
                                              enum priority priority)
{
	return scheduler->queues[priority].count ? scheduler->queues[priority].messages[0] : NULL;
}
