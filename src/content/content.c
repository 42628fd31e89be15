#include "content/content.h"

#include <string.h>

#include "util/alloc.h"

static struct layer *find_like(struct content *content, const struct field *field)
{
	for (unsigned i = 0; content->panel && i < content->panel->field_count; i++) {
		const struct field *old = content->layers[i].field;

		if (old && strcmp(old->name, field->name) == 0 && old->type == field->type &&
		    old->size == field->size && old->rows == field->rows)
			return &content->layers[i];
	}
	return NULL;
}

void content_bind(struct content *content, const struct panel *panel, const struct font *font)
{
	struct layer *layers = xcalloc(panel->field_count, sizeof(*layers));

	for (unsigned i = 0; i < panel->field_count; i++) {
		struct layer *old = find_like(content, &panel->fields[i]);

		if (!old) {
			layer_init(&layers[i], &panel->fields[i], font);
			continue;
		}
		layers[i] = *old;
		*old = (struct layer){0};
		layer_rebind(&layers[i], &panel->fields[i], font);
	}
	content_finish(content);
	*content = (struct content){
		.panel = panel,
		.layers = layers,
		.lights = xcalloc(panel->cell_count, sizeof(struct light)),
		.picture = xcalloc(panel->cell_count, sizeof(cell_t)),
	};
}

void content_finish(struct content *content)
{
	for (unsigned i = 0; content->panel && i < content->panel->field_count; i++)
		layer_finish(&content->layers[i]);
	free(content->layers);
	free(content->lights);
	free(content->picture);
}

nsec_t content_compose(struct content *content, const struct moment *moment)
{
	nsec_t next = NEVER;

	for (unsigned i = 0; i < content->panel->field_count; i++) {
		struct layer *layer = &content->layers[i];
		nsec_t change =
			layer_compose(layer, moment, content->lights + layer->field->offset);

		next = MIN(next, change);
	}
	return next;
}

/* Encodes the steady LEDs, and the blinking ones whose rates are in the mask `lit_rates`. */
static bool encode(struct content *content, unsigned lit_rates, struct frame *frame)
{
	for (unsigned i = 0; i < content->panel->cell_count; i++) {
		const struct light *light = &content->lights[i];

		content->picture[i] =
			light->steady | (lit_rates & BIT(light->rate) ? light->blinking : 0);
	}
	return panel_encode(content->panel, content->picture, frame);
}

nsec_t content_stage(struct content *content, unsigned brightness, nsec_t now, struct scene *scene)
{
	const struct board *board = &content->panel->board;
	const struct chip_ops *ops = &board->chip->family->ops;
	unsigned rates = 0, lit_rates = 0;
	bool has_steady = false;
	nsec_t next = NEVER;

	scene_clear(scene);
	scene->brightness = brightness;
	if (brightness == 0)
		return NEVER;
	for (unsigned i = 0; i < content->panel->cell_count; i++) {
		has_steady |= content->lights[i].steady != 0;
		rates |= content->lights[i].blinking ? BIT(content->lights[i].rate) : 0;
	}
	if (__builtin_popcount(rates) == 1 && ops->can_blink &&
	    ops->can_blink(board, !has_steady)) {
		scene->blink = __builtin_ctz(rates);
		scene->is_lit = encode(content, rates, &scene->frame);
		scene->blinks_whole = !encode(content, 0, &scene->alternate);
		return NEVER;
	}
	for (enum blink rate = BLINK_SLOW; rate <= BLINK_FAST; rate++) {
		if (rates & BIT(rate)) {
			lit_rates |= blink_is_lit(rate, now) ? BIT(rate) : 0;
			next = MIN(next, blink_next_change(rate, now));
		}
	}
	scene->is_lit = encode(content, lit_rates, &scene->frame);
	return next;
}
