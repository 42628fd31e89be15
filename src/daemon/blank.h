/* leddispd --blank: switches displays off without a daemon. */
#pragma once

#include "daemon/options.h"

/* Returns false, having logged why, if any display may still be lit. */
bool blank_run(const struct options *options);
