#include "refresh/handover.h"

#include <string.h>

#define FRESH 4u

void handover_init(struct handover *handover)
{
	memset(handover->scenes, 0, sizeof(handover->scenes));
	handover->writing = 0;
	handover->showing = 1;
	atomic_init(&handover->between, 2);
}

void handover_put(struct handover *handover, const struct scene *scene)
{
	handover->scenes[handover->writing] = *scene;
	handover->writing = atomic_exchange(&handover->between, handover->writing | FRESH) & ~FRESH;
}

bool handover_take(struct handover *handover)
{
	if (!(atomic_load(&handover->between) & FRESH))
		return false;
	handover->showing = atomic_exchange(&handover->between, handover->showing) & ~FRESH;
	return true;
}
