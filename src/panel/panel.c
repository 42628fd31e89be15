#include "panel/panel.h"

#include <string.h>

#include "panel/encoder.h"
#include "util/alloc.h"

#define BLOCKS_A_LINE 16 /* with a stride, the second chain starts at this block or later */

void panel_destroy(struct panel *panel)
{
	if (!panel)
		return;
	FOR_EACH(field, panel->fields, panel->field_count) {
		picture_finish(&field->wired);
		free(field->names);
	}
	free(panel->leds);
	free(panel);
}

const struct field *panel_field_of(const struct panel *panel, unsigned cell)
{
	const struct field *field = panel->fields;

	while (cell >= field->offset + field->size)
		field++;
	return field;
}

static const struct encoder *encoder_for(const struct panel *panel)
{
	return encoder_of(panel->board.chip->family->screen);
}

static void light_all(struct picture *picture)
{
	for (int x = 0; x < (int)picture->width; x++)
		for (int y = 0; y < (int)picture->height; y += MASK_BITS)
			picture_set(picture, x, y, UINT32_MAX, COLOUR_RED);
}

void panel_index_wiring(struct panel *panel)
{
	FOR_EACH(field, panel->fields, panel->field_count) {
		picture_finish(&field->wired);
		picture_init(&field->wired, field->size, field_height(field));
		if (field->is_screen)
			light_all(&field->wired);
		FOR_EACH(led, panel->leds, panel->led_count) {
			if (led->cell < field->offset || led->cell >= field->offset + field->size)
				continue;
			picture_set(&field->wired, (int)(led->cell - field->offset), led->row, 1,
			            led->colour);
			field->is_bicolour |= led->colour != COLOUR_RED;
		}
	}
}

void panel_init_picture(const struct panel *panel, struct picture *picture)
{
	unsigned height = 1;

	FOR_EACH(field, panel->fields, panel->field_count)
		height = MAX(height, field_height(field));
	picture_init(picture, panel->cell_count, height);
}

bool panel_encode(const struct panel *panel, const struct picture *picture, struct frame *frame)
{
	const struct encoder *encoder = encoder_for(panel);
	bool is_lit = false;

	memset(frame->words, 0, frame->count * sizeof(*frame->words));
	if (encoder) {
		encoder->encode(&panel->board.screen, picture, frame_bytes(frame));
		return !picture_is_dark(picture);
	}
	FOR_EACH(led, panel->leds, panel->led_count) {
		if (led_is_lit(led, picture)) {
			word_set(&frame->words[led->phase], led->bit);
			is_lit = true;
		}
	}
	for (unsigned phase = 0; panel->has_select_bits && phase < panel->board.phases; phase++)
		word_set(&frame->words[phase], panel->select_bits[phase]);
	return is_lit;
}

void panel_decode(const struct panel *panel, const struct frame *frame, struct picture *picture)
{
	const struct encoder *encoder = encoder_for(panel);

	picture_clear(picture);
	/* A display that has not started yet has an empty frame. */
	if (encoder && frame->count == panel->board.phases)
		encoder->decode(&panel->board.screen, frame_bytes(frame), picture);
	FOR_EACH(led, panel->leds, panel->led_count)
		picture_set(picture, led->cell, led->row,
		            word_get(frame_word(frame, led->phase), led->bit), led->colour);
}

static unsigned byte_address(const struct panel *panel, unsigned chain, unsigned byte)
{
	unsigned chain_bytes = DIV_ROUND_UP(panel->board.bits, 8);

	if (!panel->stride)
		return (chain * chain_bytes + byte) * panel->board.phases;
	return (chain * MAX(chain_bytes, BLOCKS_A_LINE) + byte) * panel->stride;
}

unsigned panel_buffer_size(const struct panel *panel)
{
	if (encoder_for(panel))
		return 0;
	return byte_address(panel, panel->board.chains - 1, DIV_ROUND_UP(panel->board.bits, 8));
}

unsigned panel_buffer_address(const struct panel *panel, const struct led *led, uint8_t *mask)
{
	unsigned chain = led->bit >= panel->board.bits, bit = led->bit - chain * panel->board.bits;

	*mask = BIT(bit % 8);
	return byte_address(panel, chain, bit / 8) + led->phase;
}
