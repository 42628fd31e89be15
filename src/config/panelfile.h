/* Reads the format of leddisp-panel(5). */
#pragma once

#include "config/problems.h"
#include "panel/panel.h"
#include "util/embedded.h"

extern const struct embedded_file stock_panels[];

/* Returns a panel, which the caller owns, or NULL after reporting every error. */
struct panel *panelfile_parse(const char *file, const char *text, struct problems *problems);

/* Reads a size such as 40x7. A single number leaves `down` as it is. */
bool panelfile_parse_size(const char *text, unsigned max_across, unsigned max_down,
                          unsigned *across, unsigned *down, struct error *error);
