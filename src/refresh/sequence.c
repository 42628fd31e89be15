#include "refresh/sequence.h"

#include "util/macros.h"

void sequence_init(struct sequence *sequence, unsigned capacity, const struct board *board)
{
	*sequence = (struct sequence){.count = 1, .capacity = capacity};
	FOR_EACH(step, sequence->steps, capacity)
		scene_init(&step->scene, board);
}

void sequence_finish(struct sequence *sequence)
{
	FOR_EACH(step, sequence->steps, sequence->capacity)
		scene_finish(&step->scene);
	*sequence = (struct sequence){0};
}

void sequence_copy(struct sequence *to, const struct sequence *from)
{
	to->count = from->count;
	for (unsigned i = 0; i < from->count; i++) {
		to->steps[i].begins = from->steps[i].begins;
		scene_copy(&to->steps[i].scene, &from->steps[i].scene);
	}
}

unsigned sequence_find(const struct sequence *sequence, uint32_t scan_time)
{
	unsigned index = 0;

	while (index + 1 < sequence->count &&
	       (int32_t)(scan_time - sequence->steps[index + 1].begins) >= 0)
		index++;
	return index;
}
