/*
 * What has come over MQTT, in order: first what the daemon has taken, kept so that it can be sent
 * again after a restart, and then what waits its turn. Its size is bounded. For the main thread.
 */
#pragma once

#include "clients/mqtt/command.h"

struct entry {
	struct delivery delivery; /* whose strings the entry owns */
	nsec_t arrived;
	struct command command; /* once it has had its turn */
	bool is_followed;       /* by a later one on its topic */
	bool is_spent;          /* it is kept only to be recognised if the broker replays it */
};

/* Start from `{0}`. */
struct journal {
	struct entry **entries;
	size_t count;
	size_t taken; /* so many are in the first part */
	bool has_overflowed;
};

void journal_finish(struct journal *journal);

/* Ignores a retained message that is the last one heard on its topic. */
void journal_add(struct journal *journal, const struct delivery *delivery, nsec_t now);

/* The first that waits, or NULL. It stays until it is accepted or rejected. */
struct entry *journal_next(struct journal *journal);
void journal_accept(struct journal *journal);
void journal_reject(struct journal *journal);

/* Gives up what others have since changed. The view must be newer than all that was accepted. */
void journal_review(struct journal *journal, const json_t *view, nsec_t now);

/* Makes all wait again, for a daemon that has lost it. */
void journal_rewind(struct journal *journal);
