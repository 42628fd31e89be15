#include "content/layer.h"

#include <string.h>

#include "util/alloc.h"

#define SCROLL_PAUSE SECOND
#define SEGMENT_STEP (300 * MILLISECOND)
#define PIXEL_STEP (40 * MILLISECOND)

static struct font *create_font(const struct field *field, const struct font *font)
{
	if (field->type == FIELD_LAMPS)
		return NULL;
	return font_create(font && field->type == FIELD_MATRIX ? font : font_builtin(field->type),
	                   field->rows);
}

void layer_init(struct layer *layer, const struct field *field, const struct font *font)
{
	*layer = (struct layer){
		.field = field, .font = create_font(field, font), .colour = COLOUR_RED};
}

static void forget_strip(struct layer *layer)
{
	strip_finish(&layer->strip);
	layer->strip = (struct strip){0};
}

static void forget_main(struct layer *layer)
{
	forget_strip(layer);
	free(layer->text);
	free(layer->cells);
	layer->text = NULL;
	layer->cells = NULL;
}

static void forget_lamps(struct layer *layer)
{
	free(layer->lamps);
	layer->lamps = NULL;
}

void layer_finish(struct layer *layer)
{
	layer_clear(layer);
	font_destroy(layer->font);
}

void layer_rebind(struct layer *layer, const struct field *field, const struct font *font)
{
	struct font *old = layer->font;

	layer->field = field;
	layer->font = create_font(field, font);
	for (size_t i = 0; old && i < font_count(old); i++) {
		struct glyph glyph = font_at(old, i);

		font_set(layer->font, glyph.code, glyph.masks, glyph.width);
	}
	font_destroy(old);
	forget_strip(layer);
}

void layer_show_text(struct layer *layer, const char *text)
{
	if (layer->text && strcmp(layer->text, text) == 0)
		return;
	forget_main(layer);
	layer->text = xstrdup(text);
	layer->started = NEVER;
}

cell_t *layer_show_cells(struct layer *layer)
{
	forget_main(layer);
	forget_lamps(layer);
	layer->cells = xcalloc(layer->field->size, sizeof(cell_t));
	return layer->cells;
}

static nsec_t compose_text(struct layer *layer, const struct moment *moment, struct light *lights)
{
	const struct field *field = layer->field;
	nsec_t step = field->type == FIELD_MATRIX ? PIXEL_STEP : SEGMENT_STEP, next = NEVER;
	size_t offset = 0;

	if (!layer->strip.cells)
		strip_render(&layer->strip, layer->text, field, layer->font, ALIGN_LEFT);
	layer->started = MIN(layer->started, moment->now);
	if (moment->scan)
		step = MAX((step + moment->scan / 2) / moment->scan, 1) * moment->scan;
	if (layer->strip.length > field->size) {
		nsec_t pause = SCROLL_PAUSE / step,
		       travel = (nsec_t)(layer->strip.length - field->size);
		nsec_t steps = (moment->now - layer->started) / step;

		offset = CLAMP(steps % (travel + 2 * pause) - pause, 0, travel);
		next = layer->started + (steps + 1) * step;
	}
	for (unsigned i = 0; i < field->size; i++)
		lights[i].steady =
			light_paint(field, layer->strip.cells[offset + i].mask, layer->colour);
	return next;
}

cell_t *layer_edit_cells(struct layer *layer, const struct moment *moment)
{
	if (layer->cells)
		return layer->cells;

	cell_t *cells = xcalloc(layer->field->size, sizeof(*cells));
	struct light *lights = xcalloc(layer->field->size, sizeof(*lights));

	if (layer->text)
		compose_text(layer, moment, lights);
	for (unsigned i = 0; i < layer->field->size; i++)
		cells[i] = lights[i].steady | lights[i].blinking;
	free(lights);
	forget_main(layer);
	layer->cells = cells;
	return cells;
}

void layer_set_lamp(struct layer *layer, unsigned cell, struct lamp lamp)
{
	if (!layer->lamps)
		layer->lamps = xcalloc(layer->field->size, sizeof(*layer->lamps));
	layer->lamps[cell] = lamp;
}

bool layer_set_glyph(struct layer *layer, uint32_t code, const uint32_t *masks, unsigned width)
{
	font_set(layer->font, code, masks, width);
	if (font_count(layer->font) > MAX_GLYPHS) {
		font_set(layer->font, code, NULL, 0);
		return false;
	}
	forget_strip(layer);
	return true;
}

void layer_clear(struct layer *layer)
{
	forget_main(layer);
	forget_lamps(layer);
	layer->pointer = (struct pointer){.counts_down = layer->pointer.counts_down};
}

static void apply_lamp(const struct field *field, const struct lamp *lamp, struct light *light)
{
	uint32_t mask = lamp_mask(field);
	cell_t both = light_paint(field, mask, COLOUR_ORANGE);

	light->steady &= ~both;
	light->blinking &= ~both;
	if (lamp->blink == BLINK_OFF) {
		light->steady |= light_paint(field, mask, lamp->colour);
		return;
	}
	light->blinking |= light_paint(field, mask, lamp->colour);
	light->rate = lamp->blink;
}

nsec_t layer_compose(struct layer *layer, const struct moment *moment, struct light *lights)
{
	const struct field *field = layer->field;

	memset(lights, 0, field->size * sizeof(*lights));

	nsec_t next = layer->text ? compose_text(layer, moment, lights) : NEVER;

	for (unsigned i = 0; i < field->size; i++) {
		struct light *light = &lights[i];

		if (layer->cells)
			light->steady = layer->cells[i];
		if (layer->lamps && layer->lamps[i].is_set)
			apply_lamp(field, &layer->lamps[i], light);
		if (layer->blink != BLINK_OFF)
			*light = (struct light){0, light->steady | light->blinking, layer->blink};
		light->steady &= field->wired[i];
		light->blinking &= field->wired[i];
	}
	return next;
}
