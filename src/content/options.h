/* The options of a message and of its parts, as leddisp-messages(7) describes them. Plain data. */
#pragma once

#include "render/strip.h"
#include "util/clock.h"

#define MAX_TTL (3650 * DAY)

enum effect {
	EFFECT_STATIC,
	EFFECT_SCROLL,
	EFFECT_SCROLL_LEFT,
	EFFECT_SCROLL_RIGHT,
	EFFECT_BOUNCE,
	EFFECT_BLINK,
	EFFECT_TYPEWRITER,
	EFFECT_WIPE,
	EFFECT_ROLL_UP,
	EFFECT_ROLL_DOWN,
	EFFECT_BAR,
	EFFECT_TERMINAL,
};

enum priority {
	PRIORITY_BACKGROUND,
	PRIORITY_SELECTED, /* the stored message; no option gives it */
	PRIORITY_NORMAL,
	PRIORITY_ALERT,
	PRIORITY_MENU, /* nor this */
	PRIORITY_COUNT,
};

enum option {
	OPTION_EFFECT,
	OPTION_ALIGN,
	OPTION_COLOUR,
	OPTION_COLOR,
	OPTION_SPEED,
	OPTION_PAUSE,
	OPTION_DWELL,
	OPTION_PRIORITY, /* from here on, a part of a template cannot have its own */
	OPTION_TTL,
	OPTION_GRACE,
	OPTION_EXPIRED,
	OPTION_TEMPLATE, /* from here on, they are only for requests */
	OPTION_KEEP,
	OPTION_COUNT,
};

struct style {
	enum effect effect;
	enum align align;
	enum colour colour; /* off for the zone's own */
	nsec_t step;        /* 0 for what suits the effect and the surface */
	nsec_t pause, dwell;
};

struct message_options {
	struct style style;
	enum priority priority;
	nsec_t ttl;          /* or NEVER */
	nsec_t grace;        /* by how much it may outlive that, until it has been shown whole */
	const char *expired; /* or NULL; it stays the caller's */
	bool is_template, is_kept;
};

struct message_options options_default(enum priority priority);

/* Each sets one option by name, and names it in the error. */
bool style_set(struct style *style, const char *key, const char *value, struct error *error);
bool options_set(struct message_options *options, const char *key, const char *value,
                 struct error *error);

/*
 * Cuts words such as `ttl=1h` out of the text at *cursor and sets them, up to the first word
 * without an equals sign. That word, or NULL, is left in *end.
 */
bool options_read(struct message_options *options, char **cursor, const char **end,
                  struct error *error);

/* Adds those that differ from a request's defaults, each after a blank. */
void options_format(const struct message_options *options, struct buffer *text);

bool align_parse(const char *text, enum align *align, struct error *error);
const char *option_name(enum option option);
bool style_equal(const struct style *a, const struct style *b);
const char *priority_name(enum priority priority);
