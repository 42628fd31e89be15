/* What drawing needs from outside. Content never reads a clock or a sensor: it is told. */
#pragma once

#include <locale.h>

#include "sources/history.h"

struct render_context {
	nsec_t now;
	nsec_t wall; /* since 1970 */
	nsec_t scan; /* a scan's length, which movement keeps step with, or 0 */
	struct value (*get_value)(const void *values, const char *name);
	struct samples (*get_history)(const void *values, const char *name, nsec_t span);
	const void *values;
	locale_t locale; /* for the names of days and months, or NULL for English */
};
