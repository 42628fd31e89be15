/* Turns one source's readings into its value, as its config says. Pure. Start from `{0}`. */
#pragma once

#include "sources/filter.h"
#include "sources/type.h"
#include "sources/value.h"

struct gauge {
	struct filter filter;
	struct value value, raw; /* their text is the gauge's own, so it must not move */
	struct error text;
	bool has_failed;
};

void gauge_take(struct gauge *gauge, const struct source_config *config,
                const struct reading *reading);

/* Each forgets all readings. The first is for a fault, and the second for any other reason. */
void gauge_fail(struct gauge *gauge, const char *cause);
void gauge_clear(struct gauge *gauge, enum value_kind kind, const char *reason);
