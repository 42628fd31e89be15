/* What drawing needs from outside. Content never reads a clock or a sensor: it is told. */
#pragma once

#include "sources/value.h"
#include "util/clock.h"

struct render_context {
	nsec_t now;
	nsec_t wall; /* since 1970 */
	nsec_t scan; /* a scan's length, which movement keeps step with, or 0 */
	struct value (*get_value)(const void *values, const char *name);
	const void *values;
};
