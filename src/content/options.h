/* The options of a message and of its parts, as leddisp-messages(7) describes them. Plain data. */
#pragma once

#include "content/light.h"
#include "render/strip.h"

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
};

enum priority {
	PRIORITY_BACKGROUND,
	PRIORITY_SELECTED, /* the stored message; no option gives it */
	PRIORITY_NORMAL,
	PRIORITY_ALERT,
	PRIORITY_MENU, /* nor this */
	PRIORITY_COUNT,
};

struct style {
	enum effect effect;
	enum align align;
	enum colour colour; /* off for the field's own */
	nsec_t step;        /* 0 for what suits the effect and the field */
	nsec_t pause, dwell;
};

struct message_options {
	struct style style;
	enum priority priority;
	nsec_t ttl;          /* or NEVER */
	const char *expired; /* or NULL; it stays the caller's */
	bool is_template, is_kept;
};

struct message_options options_default(enum priority priority);

/* Each sets one option by name, and names it in the error. */
bool style_set(struct style *style, const char *key, const char *value, struct error *error);
bool options_set(struct message_options *options, const char *key, const char *value,
                 struct error *error);

bool style_equal(const struct style *a, const struct style *b);
const char *priority_name(enum priority priority);
