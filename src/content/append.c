/* Writing cell by cell at a pointer, as the MCA2X16 controller does. */
#include "content/layer.h"
#include "util/text.h"

#define UNDERSCORE BIT(3) /* segment d */

static unsigned advance(struct layer *layer)
{
	struct pointer *pointer = &layer->pointer;
	unsigned size = layer->field->size;

	if (pointer->has_written)
		pointer->cell = (pointer->cell + (pointer->counts_down ? size - 1 : 1)) % size;
	pointer->has_written = true;
	return pointer->cell;
}

/* Lights the point or colon of the cell last written, if it has that LED to spare. */
static bool fold(struct layer *layer, cell_t *cells, char mark)
{
	const struct field *field = layer->field;
	uint32_t mask = mark == '.' ? field_point(field->type) : mark == ':' ? MASK_COLON : 0;
	unsigned cell = layer->pointer.cell;

	if (!field_has_segments(field) || !layer->pointer.has_written ||
	    layer->pointer.counts_down ||
	    !(cell_mask(field->wired[cell]) & ~cell_mask(cells[cell]) & mask))
		return false;
	cells[cell] |= light_paint(field, mask, layer->colour);
	return true;
}

void layer_append(struct layer *layer, const char *text, const struct moment *moment)
{
	const struct field *field = layer->field;
	cell_t *cells = layer_edit_cells(layer, moment);
	uint32_t masks[GLYPH_MAX_WIDTH + 1];

	for (; *text; text = text_next_character(text)) {
		if (fold(layer, cells, *text))
			continue;

		unsigned width = strip_glyph(masks, text, field, layer->font);

		if (field->type == FIELD_MATRIX)
			masks[width++] = 0;
		for (unsigned i = 0; i < width; i++) {
			uint32_t mask = masks[layer->pointer.counts_down ? width - 1 - i : i];
			unsigned cell = advance(layer);

			/* A point that the cell lacks must still keep two digits apart. */
			if (mask && mask == field_point(field->type) &&
			    !(field->wired[cell] & mask))
				mask = UNDERSCORE;
			cells[cell] = light_paint(field, mask, layer->colour);
		}
	}
}
