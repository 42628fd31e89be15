/* Warns of what a valid config does on this machine that its author is unlikely to want. */
#pragma once

#include "config/config.h"

void hazards_warn(const struct config *config);
