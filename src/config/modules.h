/* Makes rows of like modules out of a panel whose file describes one of them. */
#pragma once

#include "config/keys.h"
#include "panel/panel.h"

/* Start from `{0}`. */
struct modules {
	struct grid {
		unsigned across, down; /* 0 for the panel's usual row */
	} grid;
	unsigned type;
	unsigned quarter_turns;
	unsigned corner; /* at which the chain begins */
	unsigned is_snake;
};

extern const struct key modules_keys[];

/* Rewires the panel as the keys say, or reports why they do not suit it. */
void modules_apply(const struct modules *modules, const struct section *section,
                   struct panel *panel, struct problems *problems);
