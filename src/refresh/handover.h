/*
 * Passes whole scenes from the main thread to a refresh thread through three buffers: one being
 * written, one being shown, and the newest finished one between them. Neither side ever waits.
 */
#pragma once

#include <stdatomic.h>

#include "chips/frame.h"

struct handover {
	struct scene scenes[3];
	unsigned writing;    /* the main thread's */
	unsigned showing;    /* the refresh thread's */
	atomic_uint between; /* with a flag while it is newer than `showing` */
};

/* Starts with a dark scene. */
void handover_init(struct handover *handover, unsigned word_count);
void handover_finish(struct handover *handover);
void handover_put(struct handover *handover, const struct scene *scene);

/* Makes the newest scene the current one, and says whether there was a newer one. */
bool handover_take(struct handover *handover);

static inline const struct scene *handover_current(const struct handover *handover)
{
	return &handover->scenes[handover->showing];
}
