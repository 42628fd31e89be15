/* Which of Linux's keys and of a remote control's codes are which of ours. Plain data. */
#pragma once

#include <stdint.h>

#include "sources/press.h"

#define MAX_BINDINGS 128

/* What an input device sends. */
struct stroke {
	enum {
		STROKE_NONE,
		STROKE_KEY,  /* such as KEY_ENTER */
		STROKE_CODE, /* a scancode; for RC5, 256 x address + command */
	} kind;
	uint32_t number;
};

static inline bool stroke_equal(struct stroke a, struct stroke b)
{
	return a.kind == b.kind && a.number == b.number;
}

/* Its bindings go before the built-in ones. Start from `{0}`. */
struct keymap {
	struct binding {
		struct stroke stroke;
		enum pad_key key; /* PAD_KEY_COUNT for none */
	} bindings[MAX_BINDINGS];
	unsigned count;
};

bool keymap_find(const struct keymap *keymap, struct stroke stroke, enum pad_key *key);

/* `KEY_OK` or `BTN_0` in any letter case, or `code 0x52`. */
bool stroke_parse(const char *text, struct stroke *stroke, struct error *error);

#define STROKE_NAME_SIZE 40

/* A key's name, a code in hex, or "" for none. */
void stroke_name(struct stroke stroke, char name[STROKE_NAME_SIZE]);
