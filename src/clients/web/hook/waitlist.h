/*
 * The hooks' messages that wait for a place, in memory and in a journal. Adding, removing and
 * finding one cost the same however many wait. One thread may call at a time.
 */
#pragma once

#include "clients/web/hook/journal.h"
#include "util/clock.h"

struct waitlist {
	/* An object for each field, stem and urgency, with the entries by name from the oldest. */
	json_t *groups;
	json_t *sizes; /* a tally of how many wait for each field */
	json_t *shown; /* the count that each field was last given, or null if that is unknown */
	size_t size;
	json_int_t serial;  /* of the latest entry */
	nsec_t next_expiry; /* when waitlist_expire next has work to do */
	struct journal journal;
};

/* One message, as the action `post` takes it. */
struct placement {
	json_t *arguments; /* with a field's full name, and a name from name_create */
	bool is_urgent;    /* it goes before the others that wait */
	nsec_t deadline;   /* after which it waits no longer */
};

/* Reads the journal at the path, unless that is NULL. Sets the error if part of it is lost. */
void waitlist_init(struct waitlist *list, const char *path, struct error *error);
void waitlist_finish(struct waitlist *list);
bool waitlist_save(struct waitlist *list, struct error *error);

/* One that waits under the same name is replaced. At the same urgency it keeps its turn. */
void waitlist_put(struct waitlist *list, struct placement placement);
void waitlist_remove(struct waitlist *list, const char *field, const char *name);
void waitlist_clear_field(struct waitlist *list, const char *field);

/* Removes those past their deadline, up to a second late. */
void waitlist_expire(struct waitlist *list, nsec_t now);

/* Takes over the count. NULL means that the field shows none. */
void waitlist_set_shown(struct waitlist *list, const char *field, json_t *count);

/* These return the arguments of a message, borrowed until it is removed, or NULL. */
const json_t *waitlist_find(const struct waitlist *list, const char *field, const char *name);

/* The most urgent and then oldest that has a place. That may depend only on the name's stem. */
const json_t *waitlist_next(const struct waitlist *list,
                            bool (*has_place)(const void *data, const char *name),
                            const void *data);
