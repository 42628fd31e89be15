/* The recent past of a value, for a graph. Pure. */
#pragma once

#include "sources/value.h"
#include "util/clock.h"

#define HISTORY_LENGTH 64
#define MAX_HISTORIES 256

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

/* Those of all graphs. Start from `{0}`; the owner calls histories_finish. */
struct histories {
	struct history *all;
	size_t count;
};

/* Keeps a history for each use that is a graph, up to MAX_HISTORIES, and drops the others. */
void histories_want(struct histories *histories, const struct value_uses *uses);
void histories_finish(struct histories *histories);
/* All samples are NAN if there is no such history. */
struct samples histories_read(const struct histories *histories, const char *name, nsec_t span,
                              nsec_t now);

void history_add(struct history *history, const struct value *value, nsec_t now);
/* A value as a sample. */
float history_sample(const struct value *value);
/* When the samples next move on. */
nsec_t history_next_step(nsec_t span, nsec_t now);
