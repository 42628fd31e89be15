/* Reads the format of leddisp-panel(5). */
#pragma once

#include "config/problems.h"
#include "panel/panel.h"
#include "util/embedded.h"

extern const struct embedded_file stock_panels[];

/* Returns a panel, which the caller owns, or NULL after reporting every error. */
struct panel *panelfile_parse(const char *file, const char *text, struct problems *problems);
