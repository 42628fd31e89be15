/* The recent past of a value, for a graph. Pure. */
#pragma once

#include "sources/value.h"
#include "util/clock.h"

#define HISTORY_LENGTH 64

/* From the oldest. Each is the highest number of its time, or NAN if the value was missing. */
struct samples {
	float all[HISTORY_LENGTH];
};

struct history {
	char name[VALUE_NAME_SIZE];
	nsec_t span; /* of all samples */
	struct samples samples;
	int64_t newest; /* which of the equal steps since the clock's start the last sample is */
	float held;     /* the latest number, which stands until there is another */
};

void history_init(struct history *history, const char *name, nsec_t span);
void history_add(struct history *history, const struct value *value, nsec_t now);
struct samples history_read(const struct history *history, nsec_t now);

/* When the samples next move on. */
nsec_t history_next_step(nsec_t span, nsec_t now);
