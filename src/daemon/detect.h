/* leddispd --detect: looks for displays on the I2C buses, and prints a config for each. */
#pragma once

#include "daemon/options.h"

/* Fails if there is no bus, or one cannot be opened. */
bool detect_run(const struct options *options);
