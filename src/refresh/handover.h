/*
 * Passes whole sequences of scenes from the main thread to a refresh thread through three buffers:
 * one being written, one being shown, and the newest finished one between them. Neither side ever
 * waits.
 */
#pragma once

#include <stdatomic.h>

#include "refresh/sequence.h"

struct handover {
	struct sequence sequences[3];
	unsigned writing;    /* the main thread's */
	unsigned showing;    /* the refresh thread's */
	unsigned step;       /* of that sequence */
	atomic_uint between; /* with a flag while it is newer than `showing` */
};

/* Starts with a dark scene. */
void handover_init(struct handover *handover, unsigned max_steps, const struct board *board);
void handover_finish(struct handover *handover);
void handover_put(struct handover *handover, const struct sequence *sequence);

/* If there is a newer sequence, makes its first scene the current one and returns true. */
bool handover_take(struct handover *handover);

/* Goes on to the step of that scan time, and says whether that is another. */
bool handover_advance(struct handover *handover, uint32_t scan_time);

static inline const struct scene *handover_current(const struct handover *handover)
{
	return &handover->sequences[handover->showing].steps[handover->step].scene;
}
