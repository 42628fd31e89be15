/*
 * The menus of leddisp-keys(7). Pure: keys and time go in, and a message and actions come out. The
 * settings are not the menu's own, so it is told them each time. Start from `{0}`.
 */
#pragma once

#include "config/keypad.h"
#include "content/context.h"
#include "content/message.h"
#include "menu/time_entry.h"
#include "sources/keymap.h"

#define MENU_LEVELS 8

enum menu_page {
	PAGE_CLOSED,
	PAGE_MESSAGE,
	PAGE_MAXIMUM,
	PAGE_MINIMUM,
	PAGE_CONFIRM_RESET,

	PAGE_CONFIG,
	PAGE_TIME,
	PAGE_BRIGHTNESS,
	PAGE_AUTORESET,
	PAGE_BACK,
	PAGE_SET_BRIGHTNESS,
	PAGE_SET_TIME,
	PAGE_SET_DATE,
	PAGE_CONFIRM_TIME,
	PAGE_BAD_DATE,
	PAGE_WAIT,
	PAGE_NOTICE,

	PAGE_SERVICE,
	PAGE_FONT,
	PAGE_STORED,
	PAGE_SENSORS,
	PAGE_DUTY,
	PAGE_REMOTE,
	PAGE_VERSION,
	PAGE_GLYPH,
	PAGE_RAW,
	PAGE_FILTERED,
	PAGE_COUNT,
};

struct menu {
	enum menu_page page;
	unsigned number; /* the page's message, sensor, level or character, or yes or no */
	bool has_chosen; /* a message, without which the second set opens the configuration */
	struct time_entry form;
	const char *notice;
	nsec_t pressed_at;
};

struct menu_facts {
	struct render_context context;
	bool has_alert;
	unsigned selected;   /* or STORED_COUNT */
	unsigned brightness; /* or BRIGHTNESS_AUTO */
	double duty;         /* 0 to 1 */
	bool is_autoreset, is_stored_on;
	const char *sensors[MAX_THERMOMETERS + 1]; /* the thermometers, and then the light */
	unsigned thermometer_count;
	char last_stroke[STROKE_NAME_SIZE];
};

struct menu_action {
	enum {
		MENU_NOTHING,
		MENU_DISMISS,    /* the alert */
		MENU_SELECT,     /* a number as in the facts */
		MENU_BRIGHTNESS, /* likewise */
		MENU_AUTORESET,  /* on or off */
		MENU_STORED,     /* on or off */
		MENU_RESET,      /* the thermometers' extremes */
		MENU_SET_TIME,   /* to a wall time; menu_notify tells how that went */
	} kind;
	int64_t number;
};

struct menu_action menu_press(struct menu *menu, struct press press,
                              const struct menu_facts *facts);

/* Shows a text, which must outlive the menu, if it is waiting for one, and says so. */
bool menu_notify(struct menu *menu, const char *notice, nsec_t now);

/* Closes a menu that was left alone. Returns when to call again, and to ask for the message. */
nsec_t menu_advance(struct menu *menu, nsec_t now);
