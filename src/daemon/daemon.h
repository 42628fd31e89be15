/* leddispd proper: wires the parts together, and runs them until it is told to stop. */
#pragma once

#include "daemon/options.h"

/* Returns false, having logged why, if it could not start or left a display lit. */
bool daemon_run(const struct options *options);
