/* What a message would look like at some time, without showing it. */
#include <string.h>

#include "content/layer.h"
#include "util/alloc.h"

static struct timing prepare(struct act *act, const struct layer *layer, const struct part *part,
                             const struct moment *moment)
{
	nsec_t ticks = NEVER;

	act_prepare(act, part_expand(part, moment, &ticks), &part->style, layer->field,
	            layer->font);
	return act_timing(act, layer->field, moment->scan);
}

nsec_t layer_preview(const struct layer *layer, const struct message *message,
                     const struct moment *moment, nsec_t elapsed, cell_t *cells)
{
	const struct template *template = &message->template;
	const struct field *field = layer->field;
	struct light *lights = xcalloc(field->size, sizeof(*lights));
	struct act act = {0};
	nsec_t round = 0;

	for (size_t i = 0; i < template->part_count; i++) {
		struct timing timing = prepare(&act, layer, &template->parts[i], moment);

		round += part_length(&act.style, &timing);
	}

	/* Each part that has begun is drawn over the end of the one before. */
	memset(cells, 0, field->size * sizeof(*cells));
	for (nsec_t left = elapsed % MAX(round, 1), i = 0;
	     left >= 0 && i < (nsec_t) template->part_count; i++) {
		struct timing timing = prepare(&act, layer, &template->parts[i], moment);
		nsec_t length = part_length(&act.style, &timing);

		act_draw(&act, field, &timing, MIN(left, length - 1), layer->colour, cells, lights);
		for (unsigned cell = 0; cell < field->size; cell++)
			cells[cell] =
				field->wired[cell] &
				(lights[cell].steady |
			         (blink_is_lit(BLINK_MEDIUM, elapsed) ? lights[cell].blinking : 0));
		left -= length;
	}
	act_finish(&act);
	free(lights);
	return round;
}
