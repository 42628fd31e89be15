#include "sources/history.h"

#include <math.h>
#include <stdio.h>

static int64_t step_at(nsec_t span, nsec_t time)
{
	return time / (span / HISTORY_LENGTH);
}

void history_init(struct history *history, const char *name, nsec_t span)
{
	*history = (struct history){.span = span, .newest = -HISTORY_LENGTH, .held = NAN};
	snprintf(history->name, sizeof(history->name), "%s", name);
}

struct samples history_read(const struct history *history, nsec_t now)
{
	int64_t passed = step_at(history->span, now) - history->newest;
	struct samples samples;

	for (int64_t i = 0; i < HISTORY_LENGTH; i++)
		samples.all[i] = i + passed < HISTORY_LENGTH ? history->samples.all[i + passed]
		                                             : history->held;
	return samples;
}

void history_add(struct history *history, const struct value *value, nsec_t now)
{
	bool is_new_step = step_at(history->span, now) != history->newest;
	float *last = &history->samples.all[HISTORY_LENGTH - 1];

	history->samples = history_read(history, now);
	history->newest = step_at(history->span, now);
	history->held =
		value->kind == VALUE_NUMBER ? (float)CLAMP(value->number, -1e30, 1e30) : NAN;
	*last = is_new_step ? history->held : fmaxf(*last, history->held);
}

nsec_t history_next_step(nsec_t span, nsec_t now)
{
	return (step_at(span, now) + 1) * (span / HISTORY_LENGTH);
}
