#include "sources/history.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#include "util/alloc.h"

static int64_t step_at(nsec_t span, nsec_t time)
{
	return time / (span / HISTORY_LENGTH);
}

static void history_init(struct history *history, const char *name, nsec_t span)
{
	*history = (struct history){.span = span, .newest = -HISTORY_LENGTH, .held = NAN};
	snprintf(history->name, sizeof(history->name), "%s", name);
}

static struct samples history_read(const struct history *history, nsec_t now)
{
	int64_t passed = step_at(history->span, now) - history->newest;
	struct samples samples;

	for (int64_t i = 0; i < HISTORY_LENGTH; i++)
		samples.all[i] = i + passed < HISTORY_LENGTH ? history->samples.all[i + passed]
		                                             : history->held;
	return samples;
}

float history_sample(const struct value *value)
{
	return value->kind == VALUE_NUMBER ? (float)CLAMP(value->number, -1e30, 1e30) : NAN;
}

void history_add(struct history *history, const struct value *value, nsec_t now)
{
	bool is_new_step = step_at(history->span, now) != history->newest;
	float *last = &history->samples.all[HISTORY_LENGTH - 1];

	history->samples = history_read(history, now);
	history->newest = step_at(history->span, now);
	history->held = history_sample(value);
	*last = is_new_step ? history->held : fmaxf(*last, history->held);
}

nsec_t history_next_step(nsec_t span, nsec_t now)
{
	return (step_at(span, now) + 1) * (span / HISTORY_LENGTH);
}

static const struct history *find(const struct histories *histories, const char *name, nsec_t span)
{
	FOR_EACH(history, histories->all, histories->count)
		if (history->span == span && strcasecmp(history->name, name) == 0)
			return history;
	return NULL;
}

void histories_want(struct histories *histories, const struct value_uses *uses)
{
	struct histories wanted = {0};

	FOR_EACH(use, uses->items, uses->count) {
		if (!use->history || wanted.count == MAX_HISTORIES ||
		    find(&wanted, use->name, use->history))
			continue;

		const struct history *old = find(histories, use->name, use->history);
		struct history *history = ARRAY_ADD(wanted.all, wanted.count);

		if (old)
			*history = *old;
		else
			history_init(history, use->name, use->history);
	}
	histories_finish(histories);
	*histories = wanted;
}

void histories_finish(struct histories *histories)
{
	free(histories->all);
}

struct samples histories_read(const struct histories *histories, const char *name, nsec_t span,
                              nsec_t now)
{
	const struct history *history = find(histories, name, span);
	struct history none;

	if (history)
		return history_read(history, now);
	history_init(&none, name, span);
	return history_read(&none, now);
}
