/* Turns one source's readings into its value, as its config says. Pure. Start from `{0}`. */
#pragma once

#include "sources/filter.h"
#include "sources/type.h"
#include "sources/value.h"

#define NO_SIZE ((struct value){VALUE_MISSING, .text = "only memory and a disk have a size"})

struct gauge {
	struct filter filter;
	struct value value, raw; /* their text is the gauge's own, so it must not move */
	double used, total;      /* as in struct reading */
	struct error text;
	bool has_failed;
};

void gauge_take(struct gauge *gauge, const struct source_config *config,
                const struct reading *reading);

/* The used or the total size, in GiB. */
struct value gauge_size(const struct gauge *gauge, bool is_total);

/* Each forgets all readings. The first is for a fault, and the second for any other reason. */
void gauge_fail(struct gauge *gauge, const char *cause);
void gauge_clear(struct gauge *gauge, enum value_kind kind, const char *reason);
