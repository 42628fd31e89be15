#include "refresh/handover.h"

#include <stddef.h>

#include "util/macros.h"

#define FRESH 4u

void handover_init(struct handover *handover, unsigned word_count)
{
	for (size_t i = 0; i < ARRAY_SIZE(handover->scenes); i++)
		scene_init(&handover->scenes[i], word_count);
	handover->writing = 0;
	handover->showing = 1;
	atomic_init(&handover->between, 2);
}

void handover_finish(struct handover *handover)
{
	for (size_t i = 0; i < ARRAY_SIZE(handover->scenes); i++)
		scene_finish(&handover->scenes[i]);
}

void handover_put(struct handover *handover, const struct scene *scene)
{
	scene_copy(&handover->scenes[handover->writing], scene);
	handover->writing = atomic_exchange(&handover->between, handover->writing | FRESH) & ~FRESH;
}

bool handover_take(struct handover *handover)
{
	if (!(atomic_load(&handover->between) & FRESH))
		return false;
	handover->showing = atomic_exchange(&handover->between, handover->showing) & ~FRESH;
	return true;
}
