/* The time until a moment, or since one: {until:12-24 days}. Pure. */
#pragma once

#include "content/context.h"
#include "util/buffer.h"

struct countdown {
	bool is_since;
	enum {
		MOMENT_ONCE,
		MOMENT_YEARLY,
		MOMENT_DAILY,
		MOMENT_IN_VALUE, /* as seconds since 1970 */
	} moment;
	int year, month, day, hour, minute, second; /* in local time */
	bool has_time;
	enum {
		COUNT_UNITS, /* 3d4h */
		COUNT_DAYS,  /* 3 */
		COUNT_CLOCK, /* 76:05:09 */
	} form;
};

/*
 * Parses what follows the colon, and cuts it up. If the moment is to come from a value, *value is
 * its name, and otherwise "".
 */
bool countdown_parse(struct countdown *countdown, char *text, const char **value,
                     struct error *error);

/* Adds the time as it is now, and lowers *next to when that changes. */
void countdown_format(const struct countdown *countdown, const char *value,
                      const struct render_context *context, struct buffer *text, nsec_t *next);
