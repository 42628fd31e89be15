/* Reads a [source NAME] section. */
#pragma once

#include "config/claims.h"
#include "sources/source_config.h"

/* Reports every error, and says whether there was none. */
bool source_config_read(struct source_config *config, const struct section *section,
                        struct claims *claims, struct problems *problems);
