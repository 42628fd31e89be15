/* What standard output can show. */
#pragma once

#include "clients/ctl/arguments.h"
#include "clients/ctl/canvas.h"

/* Whether standard output is a terminal that obeys control sequences. */
bool terminal_is_capable(void);
struct style terminal_style(enum colour_choice colour);
int terminal_height(void);
