/*
 * All named values: built in, configured and pushed. For the main thread, which waits for none.
 *
 * A source is read only while something uses it. Asking for a value starts its source, the listener
 * is called after each reading, and the source stops when nobody has asked since the last but one.
 * So a user need only ask again whenever it hears of a reading.
 */
#pragma once

#include <stddef.h>
#include <systemd/sd-event.h>

#include "sources/value.h"
#include "util/clock.h"

#define MAX_VALUES 256 /* pushed ones */

struct values;
struct source_config;

/*
 * The listener is called from the event loop after a reading, a push or an expiry, a unit's change,
 * and when the wall clock is set or the time zone changes (tzset has then been called). It is never
 * called from inside one of these functions, and events that come together make one call.
 */
struct values *values_create(sd_event *event, void (*listener)(void *data), void *data);
void values_destroy(struct values *values);

/* Copies the configs. A source whose config has not changed keeps its readings and extremes. */
void values_configure(struct values *values, const struct source_config *configs, size_t count);

/* Names ignore case, but for those of units and interfaces. It is cheap: rendering calls it. */
struct value values_get(struct values *values, const char *name);

/* The same for someone who asks only now and then: the source goes on being read for a minute. */
struct value values_query(struct values *values, const char *name);

enum push_result {
	PUSH_DONE,
	PUSH_REFUSED, /* a bad name, or one that a source has */
	PUSH_FULL,
};

/* Pushes clean text, which is a number if it reads as one, for `ttl` or NEVER. NULL removes it. */
enum push_result values_push(struct values *values, const char *name, const char *text, nsec_t ttl,
                             struct error *error);

struct value_info {
	const char *name;
	const char *type;    /* of its source, or "pushed" */
	const char *summary; /* a few words on a built-in value, or "" */
	bool is_configured;
	bool is_read; /* its source is in use */
	bool has_failed;
	struct value value;
};

/* Describes value `index` without starting its source, or returns false after the last. */
bool values_describe(struct values *values, size_t index, struct value_info *info);

/* Starts the minimum and maximum of one value afresh, or with NULL those of all. */
bool values_reset_extremes(struct values *values, const char *name);

/* Whether that also happens at local midnight, as it does at first. */
bool values_get_autoreset(const struct values *values);
void values_set_autoreset(struct values *values, bool is_on);
