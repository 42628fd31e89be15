/*
 * All named values: built in, configured and pushed. For the main thread, which waits for none.
 * A source is read only while it is wanted, or for a minute after a query.
 */
#pragma once

#include <stddef.h>
#include <systemd/sd-event.h>

#include "sources/extremes.h"
#include "sources/history.h"

#define MAX_VALUES 256 /* pushed ones */

struct values;
struct source_config;

/*
 * The listener is called from the event loop after a reading, a push or an expiry, a unit's change,
 * and when the wall clock is set or the time zone changes (tzset has then been called). It is never
 * called from inside another of these functions than values_flush, and events that come together
 * make one call.
 */
struct values *values_create(sd_event *event, void (*listener)(void *data), void *data);
void values_destroy(struct values *values);

/* Calls the listener now, if that is due. */
void values_flush(struct values *values);

/* Copies the configs. A source whose config has not changed keeps its readings and extremes. */
void values_configure(struct values *values, const struct source_config *configs, size_t count);

/* Replaces the set of values that are wanted. To be called again after values_configure. */
void values_want(struct values *values, const struct value_uses *uses);

/* Starts no source. Names ignore case, but for those of units and interfaces. */
struct value values_get(const struct values *values, const char *name);

/* The past of a value, since it has been wanted for a graph of that span. */
struct samples values_get_history(const struct values *values, const char *name, nsec_t span);

/* As values_get, for someone who asks only now and then: it has the source read for a minute. */
struct value values_query(struct values *values, const char *name);

enum push_result {
	PUSH_DONE,
	PUSH_REFUSED, /* a bad name, or one that a source has */
	PUSH_FULL,
};

/* Pushes clean text, which is a number if it reads as one, until `expiry` or NEVER. NULL removes
 * it. */
enum push_result values_push(struct values *values, const char *name, const char *text,
                             nsec_t expiry, struct error *error);

/* Removes all pushed values, and starts all extremes afresh. */
void values_forget(struct values *values);

/* Counts the changes of pushed values and extremes, wrapping. */
unsigned values_revision(const struct values *values);

struct value_info {
	const char *name;
	const char *type;    /* of its source, or "pushed" */
	const char *summary; /* a few words on a built-in value, or "" */
	bool is_configured;
	bool is_read; /* its source is in use */
	bool has_failed;
	struct value value;
	const struct source_config *config; /* for a source */
	const struct pushed *pushed;        /* for a pushed value */
	const struct extremes *extremes;    /* for both */
};

/* Describes value `index` without starting its source, or returns false after the last. */
bool values_describe(const struct values *values, size_t index, struct value_info *info);

/* Starts the minimum and maximum of one value afresh, or with NULL those of all. */
bool values_reset_extremes(struct values *values, const char *name);

/* The midnight that ends the day of the present extremes. */
time_t values_midnight(const struct values *values);

/* Gives a value the extremes that it had before a restart, when that was the coming midnight. */
void values_restore_extremes(struct values *values, const char *name,
                             const struct extremes *extremes, time_t midnight);

/* Whether all extremes start afresh at local midnight, as it does at first. */
bool values_get_autoreset(const struct values *values);
void values_set_autoreset(struct values *values, bool is_on);
