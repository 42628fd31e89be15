#include "content/layer.h"

#include <string.h>

#include "util/alloc.h"

static struct font *create_font(const struct field *field, const struct font *font)
{
	if (field->type == FIELD_LAMPS)
		return NULL;
	return font_create(font && field->type == FIELD_MATRIX ? font : font_builtin(field->type),
	                   field->rows);
}

void layer_init(struct layer *layer, const struct field *field, const struct font *font)
{
	*layer = (struct layer){.field = field,
	                        .font = create_font(field, font),
	                        .is_new = true,
	                        .colour = COLOUR_RED};
}

void layer_finish(struct layer *layer)
{
	playlist_finish(&layer->playlist);
	for (enum lamp_setter setter = 0; setter < LAMP_SETTERS; setter++)
		layer_reset_lamps(layer, setter);
	font_destroy(layer->font);
}

void layer_rebind(struct layer *layer, const struct field *field, const struct font *font)
{
	struct font *old = layer->font;

	layer->field = field;
	layer->is_new = false;
	layer->font = create_font(field, font);
	for (size_t i = 0; old && i < font_count(old); i++) {
		struct glyph glyph = font_at(old, i);

		font_set(layer->font, glyph.code, glyph.masks, glyph.width);
	}
	font_destroy(old);
	act_finish(&layer->playlist.act);
}

cell_t *layer_show_cells(struct layer *layer)
{
	struct message *message = message_create_cells(MAIN_MESSAGE, PRIORITY_NORMAL, layer->field);

	layer_reset_lamps(layer, SET_BY_CLIENT);
	playlist_put(&layer->playlist, message);
	return message->cells;
}

static nsec_t compose_messages(struct layer *layer, const struct moment *moment,
                               struct light *lights)
{
	struct stage stage = {layer->field, layer->font, layer->colour};

	return playlist_compose(&layer->playlist, &stage, moment, lights);
}

cell_t *layer_edit_cells(struct layer *layer, const struct moment *moment)
{
	struct playlist *playlist = &layer->playlist;
	struct message *old = playlist_find(playlist, MAIN_MESSAGE);

	if (old && old->cells)
		return old->cells;

	struct message *message = message_create_cells(MAIN_MESSAGE, PRIORITY_NORMAL, layer->field);
	struct light *lights = xcalloc(layer->field->size, sizeof(*lights));

	compose_messages(layer, moment, lights);
	free(lights);
	if (playlist->showing && playlist->showing == playlist_find(playlist, MAIN_MESSAGE))
		memcpy(message->cells, playlist->latest, layer->field->size * sizeof(cell_t));
	playlist_put(playlist, message);
	return message->cells;
}

void layer_set_lamp(struct layer *layer, enum lamp_setter setter, unsigned cell, struct lamp lamp)
{
	if (!layer->lamps[setter])
		layer->lamps[setter] = xcalloc(layer->field->size, sizeof(struct lamp));
	layer->lamps[setter][cell] = lamp;
}

void layer_reset_lamps(struct layer *layer, enum lamp_setter setter)
{
	free(layer->lamps[setter]);
	layer->lamps[setter] = NULL;
}

bool layer_set_glyph(struct layer *layer, uint32_t code, const uint32_t *masks, unsigned width)
{
	font_set(layer->font, code, masks, width);
	if (font_count(layer->font) > MAX_GLYPHS) {
		font_set(layer->font, code, NULL, 0);
		return false;
	}
	act_finish(&layer->playlist.act);
	return true;
}

void layer_clear(struct layer *layer)
{
	playlist_remove(&layer->playlist, playlist_find(&layer->playlist, MAIN_MESSAGE));
	layer_reset_lamps(layer, SET_BY_CLIENT);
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

/* Returns when the next of the lamps expires. */
static nsec_t apply_lamps(const struct field *field, struct lamp *lamps, nsec_t now,
                          struct light *lights)
{
	nsec_t next = NEVER;

	for (unsigned i = 0; lamps && i < field->size; i++) {
		if (lamps[i].expires && lamps[i].expires <= now)
			lamps[i] = (struct lamp){0};
		if (lamps[i].expires)
			next = MIN(next, lamps[i].expires);
		if (lamps[i].is_set)
			apply_lamp(field, &lamps[i], &lights[i]);
	}
	return next;
}

nsec_t layer_compose(struct layer *layer, const struct moment *moment, struct light *lights)
{
	const struct field *field = layer->field;
	nsec_t next = compose_messages(layer, moment, lights);
	bool has_menu = layer->playlist.turn[PRIORITY_MENU];

	/* An alert or a menu has its field to itself. */
	for (enum lamp_setter setter = 0;
	     setter < LAMP_SETTERS && !has_menu && !layer->playlist.turn[PRIORITY_ALERT];
	     setter++) {
		nsec_t expiry = apply_lamps(field, layer->lamps[setter], moment->now, lights);

		next = MIN(next, expiry);
	}
	for (unsigned i = 0; i < field->size; i++) {
		struct light *light = &lights[i];

		if (layer->blink != BLINK_OFF && !has_menu)
			*light = (struct light){0, light->steady | light->blinking, layer->blink};
		light->steady &= field->wired[i];
		light->blinking &= field->wired[i];
	}
	return next;
}
