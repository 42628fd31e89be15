/*
 * What goes on the displays without anybody asking: the config's messages, rules, brightness
 * schedules and the selected stored messages. It owns the values that they live on. For the main
 * thread.
 */
#pragma once

#include "display/displays.h"

struct director {
	struct displays *displays;
	struct values *values;
	struct stored stored;
	struct rule *rules;
	size_t rule_count;
	sd_event_source *brightness_timer;
};

/* The displays' surroundings get its values; their on_change also hears of every reading. */
void director_init(struct director *director, struct displays *displays);
void director_finish(struct director *director);

/* Applies the config to the displays too, and takes over what it needs of it. */
void director_apply(struct director *director, struct config *config);

/* Follows the schedules and the light. To be called when a brightness has become automatic. */
void director_follow_brightness(struct director *director);

/* Shows a stored message on a field, or with STORED_COUNT none. */
void director_select(struct director *director, struct display *display, struct layer *layer,
                     unsigned number);

/* To be called when a stored message has changed, since it may be showing. */
void director_refresh_stored(struct director *director);

/* The messages that count against MAX_MESSAGES: all but `main` and `stored`. */
size_t director_count_messages(const struct director *director);
