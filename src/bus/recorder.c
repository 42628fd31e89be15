#include "bus/recorder.h"

#include <stdatomic.h>

#include "util/alloc.h"

/* Half a second of the longest chain. A power of two, so that the counters may wrap. */
#define CAPACITY (1u << 17)

struct recorder {
	atomic_uint added, taken, lost;
	struct sample samples[CAPACITY];
};

struct recorder *recorder_create(void)
{
	return xcalloc(1, sizeof(struct recorder));
}

void recorder_destroy(struct recorder *recorder)
{
	free(recorder);
}

void recorder_add(struct recorder *recorder, struct sample sample)
{
	unsigned added = recorder->added;

	if (added - recorder->taken == CAPACITY) {
		recorder->lost++;
		return;
	}
	recorder->samples[added % CAPACITY] = sample;
	atomic_store_explicit(&recorder->added, added + 1, memory_order_release);
}

const struct sample *recorder_peek(struct recorder *recorder)
{
	unsigned taken = recorder->taken;

	return taken == recorder->added ? NULL : &recorder->samples[taken % CAPACITY];
}

void recorder_pop(struct recorder *recorder)
{
	recorder->taken++;
}

unsigned recorder_lost(struct recorder *recorder)
{
	return recorder->lost;
}
