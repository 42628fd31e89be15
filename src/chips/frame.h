/*
 * What chips are given to show: a word of bits for each phase. Frames get their size when a display
 * is configured, so only the functions named init and finish allocate.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define MAX_PHASES 16
#define MAX_BITS 512

/* The outputs in one phase, where 1 lights an LED. Bit 0 of byte 0 is the chip's first output. */
struct word {
	uint8_t bytes[MAX_BITS / 8];
};

struct frame {
	struct word *words;
	unsigned count;
};

enum blink {
	BLINK_OFF,
	BLINK_SLOW,   /* 0.5 Hz */
	BLINK_MEDIUM, /* 1 Hz */
	BLINK_FAST,   /* 2 Hz */
};

/* All that a refresh thread needs to know about what to show. A zeroed scene is dark. */
struct scene {
	unsigned brightness; /* 0 to 100 */
	bool is_lit;         /* whether any LED is */
	bool blinks_whole;   /* no LED is lit in the alternate frame */
	enum blink blink;    /* if not off, the chip alternates between the frames by itself */
	struct frame frame, alternate;
};

struct board;

void frame_init(struct frame *frame, unsigned count);
void frame_finish(struct frame *frame);

/* Past the end of the frame, a dark word: a chip may have more phases than are wired. */
const struct word *frame_word(const struct frame *frame, unsigned index);

/* Only a board that can blink by itself gets an alternate frame. */
void scene_init(struct scene *scene, const struct board *board);
void scene_finish(struct scene *scene);

/* `to` keeps the size of its frames. */
void scene_copy(struct scene *to, const struct scene *from);
void scene_clear(struct scene *scene);

bool scene_equal(const struct scene *a, const struct scene *b);

static inline bool word_get(const struct word *word, unsigned bit)
{
	return word->bytes[bit / 8] >> bit % 8 & 1;
}

static inline void word_set(struct word *word, unsigned bit)
{
	word->bytes[bit / 8] |= 1u << bit % 8;
}

static inline void word_flip(struct word *word, unsigned bit)
{
	word->bytes[bit / 8] ^= 1u << bit % 8;
}
