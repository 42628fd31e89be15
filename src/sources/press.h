/* The keys that leddisp knows, whatever they are on, and a press of one. Plain data. */
#pragma once

#include "util/error.h"

/* A digit's number is its own. */
enum pad_key {
	PAD_9 = 9,
	PAD_UP,
	PAD_DOWN,
	PAD_SET,
	PAD_LEFT,
	PAD_RIGHT,
	PAD_POWER,
	PAD_KEY_COUNT,
};

enum press_source {
	FROM_BUTTON,
	FROM_INPUT,
	FROM_REQUEST,
};

struct press {
	enum pad_key key;
	enum press_source source;
	bool is_repeat;
};

struct press_listener {
	void (*on_press)(void *data, struct press press);
	void *data;
};

const char *pad_key_name(enum pad_key key);
bool pad_key_parse(const char *text, enum pad_key *key, struct error *error);
const char *press_source_name(enum press_source source);
