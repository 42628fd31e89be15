/*
 * What a refresh thread is handed: the scene of now and, while something moves on a scanned
 * display, those that follow. With these ready ahead, a late main thread cannot make a step longer.
 *
 * A step begins at a scan time. That clock advances by exactly one period with each scan, however
 * long the scan really took, so steps that are equally far apart get equally many scans. It is the
 * real time less what the scan has lost to stalls, in microseconds, and it wraps.
 */
#pragma once

#include "chips/frame.h"

#define MAX_STEPS 5

struct sequence {
	struct step {
		uint32_t begins; /* the first has always begun */
		struct scene scene;
	} steps[MAX_STEPS];
	unsigned count, capacity;
};

/* Starts with one dark scene. Only this allocates. */
void sequence_init(struct sequence *sequence, unsigned capacity, const struct board *board);
void sequence_finish(struct sequence *sequence);

/* `to` must have room. */
void sequence_copy(struct sequence *to, const struct sequence *from);

/* The index of the last step that has begun by that scan time. */
unsigned sequence_find(const struct sequence *sequence, uint32_t scan_time);
