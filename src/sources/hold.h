/*
 * From a contact to presses: debouncing, and what holding keys does. Pure: times are those of the
 * events, so a reader that is late loses nothing. Start each from `{0}`.
 */
#pragma once

#include "sources/press.h"
#include "util/clock.h"

#define REPEAT_DELAY (500 * MILLISECOND)
#define REPEAT_INTERVAL (150 * MILLISECOND)

/* A key that is down for longer is taken to be stuck. */
#define REPEAT_LIMIT (30 * SECOND)

/* Up and set, held together for this long, stand for a held power key. */
#define CHORD_TIME (2 * SECOND)

struct contact {
	bool is_closed, is_closed_now; /* settled, and with its bounces */
	nsec_t settles_at;
};

/* Call contact_settle with the same time first. */
void contact_edge(struct contact *contact, bool is_closed, nsec_t time, nsec_t debounce);

/* Says whether `is_closed` has changed by that time. */
bool contact_settle(struct contact *contact, nsec_t time);
nsec_t contact_due(const struct contact *contact);

struct hold {
	unsigned down;    /* a bit for each key */
	enum pad_key key; /* that is to repeat */
	nsec_t due;       /* or 0 */
	nsec_t since;
};

/* Takes note that a key has gone down or up. Only the latest repeats, and only an arrow. */
void hold_change(struct hold *hold, enum pad_key key, bool is_down, nsec_t time);

/* Says whether `key` repeats now. Repeats that were missed are not made up for. */
bool hold_repeats(struct hold *hold, nsec_t now);
nsec_t hold_due(const struct hold *hold);
