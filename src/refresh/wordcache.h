/*
 * Loads the words of a scan into the chips. On the GPIO registers, a word's writes are worked out
 * when a new frame has changed it, and only played from then on. Start from `{0}`.
 */
#pragma once

#include "chips/chip.h"

struct word_cache {
	const struct board *board;
	struct port *port;
	struct gpiomem_write *writes; /* of all waveforms, or NULL if the driver is always called */
	struct waveform waveforms[MAX_PHASES + 1];
	struct word words[MAX_PHASES + 1]; /* that those stand for, unless they are empty */
	uint32_t current;                  /* a bit for each that is known to be the frame's */
};

/* For a port that has been opened, and perhaps mapped. Only this allocates. */
void word_cache_init(struct word_cache *cache, const struct board *board, struct port *port);
void word_cache_finish(struct word_cache *cache);

/* To be called when the frame may have changed. */
static inline void word_cache_invalidate(struct word_cache *cache)
{
	cache->current &= BIT(NO_PHASE);
}

/* Loads the word of a phase, or with NO_PHASE the dark word. */
void word_cache_load(struct word_cache *cache, const struct word *word, unsigned phase);
