/* Joins one daemon to one broker, in one event loop. */
#pragma once

#include "clients/mqtt/options.h"

/* Runs until SIGTERM or SIGINT. Neither peer's absence is a failure. */
bool bridge_run(const struct options *options);
