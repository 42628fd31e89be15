/* Fills in the wording of a menu's page, and chooses the one that fits the zone. Pure. */
#pragma once

#include "content/zone.h"
#include "menu/menu.h"

/* The fullest wording that fits, for the caller to own, or NULL while the menu is closed. */
struct message *menu_message(const struct menu *menu, const struct menu_facts *facts,
                             const struct zone *zone);
