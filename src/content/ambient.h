/*
 * Brightness that follows a value, such as a light sensor's. Pure.
 *
 * A change counts once it has lasted, and only as far as it has held for all of that time. The
 * level then glides there. So a passing shadow or a failed reading causes no step at all.
 */
#pragma once

#include "sources/value.h"
#include "util/clock.h"

/* In place of a level from 0 to 100, in the config, a schedule or a request. */
#define BRIGHTNESS_AUTO 101

#define AMBIENT_DELAY (5 * SECOND)
#define AMBIENT_STEP (40 * MILLISECOND)

struct ambient_config {
	char value[VALUE_NAME_SIZE];
	double range[2];    /* the value in the dark and in full light, which may be the lower */
	unsigned levels[2]; /* there */
	unsigned fallback;
};

#define AMBIENT_DEFAULTS ((struct ambient_config){"light", {0, 100}, {1, 100}, 50})

/* Start from `{0}`. */
struct ambient {
	bool has_number; /* the first one takes effect at once */
	unsigned goal;
	nsec_t due; /* the next step towards the goal, or 0 without one */
};

/* To be called with each reading, and at the time that it returns. */
nsec_t ambient_follow(struct ambient *ambient, const struct ambient_config *config,
                      const struct value *value, nsec_t now, unsigned *level);

/* 0 to 100, or "auto". */
bool brightness_parse(const char *text, unsigned *brightness, struct error *error);
