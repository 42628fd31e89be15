/* The [keys] section: where presses come from, and where their menus show. Plain data. */
#pragma once

#include "config/claims.h"
#include "sources/buttons.h"
#include "sources/keymap.h"
#include "util/parse.h"

#define MAX_INPUTS 4
#define MAX_THERMOMETERS 8
#define INPUT_NAME_SIZE 256

struct keypad_config {
	struct buttons_config buttons;
	struct input_list {
		char devices[MAX_INPUTS][INPUT_NAME_SIZE];
		unsigned count;
	} inputs;
	struct keymap keymap;
	struct thermometer_list {
		char names[MAX_THERMOMETERS][NAME_SIZE];
		unsigned count;
	} thermometers;
	bool has_menus;
	unsigned display, zone; /* indexes */
};

struct config;

/* For a config whose displays and sources have been read. Without a section, `section` is NULL. */
void config_read_keypad(struct config *config, const struct section *section, struct claims *claims,
                        struct problems *problems);
