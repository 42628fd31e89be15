/* The table of the menus' pages. For menu.c, which has it, and text.c. */
#pragma once

#include "menu/menu.h"

/* Whatever changes by itself on a page does so in these steps from the last press. */
#define MENU_TICK (500 * MILLISECOND)

/*
 * Templates separated by bars, the fullest first, in which $1 to $3 stand for what text.c fills
 * in. The `plain` ones come after the `full` ones, and are all that seven segments get to see.
 */
struct wording {
	const char *full, *plain;
};

struct page_row {
	struct wording text;
	nsec_t timeout;
	enum menu_page up, down, set; /* where those keys lead, unless `press` decides otherwise */
	bool takes_repeats;
	bool title_alternates; /* with the text */
	struct menu_action (*press)(struct menu *menu, enum pad_key key,
	                            const struct menu_facts *facts);
	struct wording title; /* if any, shown first for a moment */
};

extern const struct page_row menu_pages[PAGE_COUNT];
