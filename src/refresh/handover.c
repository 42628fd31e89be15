#include "refresh/handover.h"

#include <stddef.h>

#include "util/macros.h"

#define FRESH 4u

void handover_init(struct handover *handover, unsigned max_steps, const struct board *board)
{
	for (size_t i = 0; i < ARRAY_SIZE(handover->sequences); i++)
		sequence_init(&handover->sequences[i], max_steps, board);
	handover->writing = 0;
	handover->showing = 1;
	handover->step = 0;
	atomic_init(&handover->between, 2);
}

void handover_finish(struct handover *handover)
{
	for (size_t i = 0; i < ARRAY_SIZE(handover->sequences); i++)
		sequence_finish(&handover->sequences[i]);
}

void handover_put(struct handover *handover, const struct sequence *sequence)
{
	sequence_copy(&handover->sequences[handover->writing], sequence);
	handover->writing = atomic_exchange(&handover->between, handover->writing | FRESH) & ~FRESH;
}

bool handover_take(struct handover *handover)
{
	if (!(atomic_load(&handover->between) & FRESH))
		return false;
	handover->showing = atomic_exchange(&handover->between, handover->showing) & ~FRESH;
	handover->step = 0;
	return true;
}

bool handover_advance(struct handover *handover, uint32_t scan_time)
{
	unsigned step = sequence_find(&handover->sequences[handover->showing], scan_time);

	if (step <= handover->step)
		return false;
	handover->step = step;
	return true;
}
