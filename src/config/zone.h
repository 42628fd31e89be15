/* A [zone NAME] section: a rectangle of a field, with messages of its own. */
#pragma once

#include "config/config.h"

/* Adds it to its display, in a config whose displays have been read. */
void config_read_zone(struct config *config, const struct section *section,
                      struct problems *problems);
