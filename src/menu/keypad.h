/*
 * What makes a display stand alone: its buttons and receivers, the latest presses, and the menus.
 * For the main thread. Others only read it.
 */
#pragma once

#include "app/app.h"
#include "menu/menu.h"
#include "menu/timedate.h"
#include "sources/input.h"

#define PRESS_LOG_SIZE 32

struct keypad {
	struct app *app;
	struct keypad_config config;
	struct buttons *buttons;
	struct input *inputs[MAX_INPUTS];
	struct stroke last_stroke;

	struct press presses[PRESS_LOG_SIZE]; /* number n, from 0, is at n % PRESS_LOG_SIZE */
	unsigned press_count;

	struct menu menu;
	sd_event_source *timer;
	struct timedate timedate;
};

struct keypad *keypad_create(struct app *app);
void keypad_destroy(struct keypad *keypad);

/* To be called once the displays have the same config. It closes the menu. */
void keypad_configure(struct keypad *keypad, const struct keypad_config *config);

void keypad_press(struct keypad *keypad, struct press press);
