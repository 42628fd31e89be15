/* Loads a config, and logs its warnings and errors. */
#pragma once

#include "config/config.h"

/* Returns NULL if it is wrong. The problems are also left in `report`, unless that is NULL. */
struct config *load_config(const char *path, bool make_virtual, struct problems *report);
