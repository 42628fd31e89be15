/* Adds a [rule NAME] section to a config whose displays and messages have been read. */
#pragma once

#include "config/config.h"

void config_read_rule(struct config *config, const struct section *section,
                      struct problems *problems);
