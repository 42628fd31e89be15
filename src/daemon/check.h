/* leddispd --check: reads the config and, with --probe, looks at the devices that it names. */
#pragma once

#include "daemon/options.h"

bool check_run(const struct options *options);
