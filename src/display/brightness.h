/* A display's brightness: set by hand, by its schedule or by a light sensor. Pure. */
#pragma once

#include "config/display.h"
#include "content/context.h"

struct brightness {
	unsigned level; /* the present one */
	bool is_auto;
	bool is_chosen; /* by a user, and not by the config or the schedule */
	bool is_off;    /* switched off by `power`, which leaves the level as it is */
	int scheduled;  /* the minute of the schedule's point that was last applied, or -1 */
	struct ambient ambient;
};

/*
 * Start from `{0}`, with NULL as the old config. A level that a user has chosen outlasts a reload,
 * unless the config's `brightness` or `schedule` has changed.
 */
void brightness_configure(struct brightness *brightness, const struct display_config *old,
                          const struct display_config *config);

/* A level, or BRIGHTNESS_AUTO. A schedule overrides it at its next point. */
void brightness_choose(struct brightness *brightness, unsigned setting);
unsigned brightness_setting(const struct brightness *brightness);

/* Whether its value must be read: while it is automatic, or the schedule will make it so. */
bool brightness_uses_value(const struct brightness *brightness,
                           const struct display_config *config);

/* To be called after a change, with each reading, and at the time that it returns. */
nsec_t brightness_follow(struct brightness *brightness, const struct display_config *config,
                         const struct render_context *context);
