#include "chips/frame.h"

#include "chips/chip.h"
#include "util/alloc.h"

void frame_init(struct frame *frame, unsigned count)
{
	*frame = (struct frame){xcalloc(count, sizeof(struct word)), count};
}

void frame_finish(struct frame *frame)
{
	free(frame->words);
	*frame = (struct frame){0};
}

const struct word *frame_word(const struct frame *frame, unsigned index)
{
	static const struct word dark;

	return index < frame->count ? &frame->words[index] : &dark;
}

static bool frame_equal(const struct frame *a, const struct frame *b)
{
	for (unsigned i = 0; i < MAX(a->count, b->count); i++)
		if (memcmp(frame_word(a, i), frame_word(b, i), sizeof(struct word)) != 0)
			return false;
	return true;
}

static void frame_copy(struct frame *to, const struct frame *from)
{
	for (unsigned i = 0; i < to->count; i++)
		to->words[i] = *frame_word(from, i);
}

void scene_init(struct scene *scene, const struct board *board)
{
	*scene = (struct scene){0};
	frame_init(&scene->frame, board->phases);
	frame_init(&scene->alternate, board->chip->family->ops.can_blink ? board->phases : 0);
}

void scene_finish(struct scene *scene)
{
	frame_finish(&scene->frame);
	frame_finish(&scene->alternate);
}

void scene_copy(struct scene *to, const struct scene *from)
{
	struct frame frame = to->frame, alternate = to->alternate;

	frame_copy(&frame, &from->frame);
	frame_copy(&alternate, &from->alternate);
	*to = *from;
	to->frame = frame;
	to->alternate = alternate;
}

void scene_clear(struct scene *scene)
{
	scene_copy(scene, &(struct scene){0});
}

bool scene_equal(const struct scene *a, const struct scene *b)
{
	return a->brightness == b->brightness && a->blink == b->blink &&
	       frame_equal(&a->frame, &b->frame) && frame_equal(&a->alternate, &b->alternate);
}
