/* What one field has been told to show. Pure. Its display owns it. */
#pragma once

#include "content/playlist.h"

#define MAX_GLYPHS 256

/* A lamp, or the colon of a cell of segments, that is set on top of whatever else is shown. */
struct lamp {
	bool is_set;
	enum colour colour;
	enum blink blink;
	nsec_t expires; /* or 0 for never */
};

/* Who has set a lamp. The later wins. */
enum lamp_setter {
	SET_BY_RULE,
	SET_BY_CLIENT,
	LAMP_SETTERS,
};

static inline uint32_t lamp_mask(const struct field *field)
{
	return field->type == FIELD_LAMPS ? 1 : MASK_COLON;
}

/* Where `append` writes. */
struct pointer {
	unsigned cell;
	bool has_written; /* `cell` is the last one written, and no longer the next */
	bool counts_down;
};

struct layer {
	const struct field *field;
	struct font *font; /* the uploaded glyphs, on top of the field's font; NULL for lamps */
	bool is_new;       /* since its content was last bound */
	unsigned selected; /* the stored message, while the playlist has one */
	enum colour colour;
	enum blink blink;
	struct pointer pointer;
	struct playlist playlist;
	struct lamp *lamps[LAMP_SETTERS]; /* one a cell, or NULL while none is set */
};

/* `font` is for a matrix, and may be NULL. It and the field must outlive the layer. */
void layer_init(struct layer *layer, const struct field *field, const struct font *font);
void layer_finish(struct layer *layer);

/* Moves the layer to a field of the same type and size, and another font. */
void layer_rebind(struct layer *layer, const struct field *field, const struct font *font);

/* Makes the main message cells that are all dark, and returns them to be filled in. */
cell_t *layer_show_cells(struct layer *layer);

/* Turns the main message into cells, and returns them to be changed. */
cell_t *layer_edit_cells(struct layer *layer, const struct moment *moment);

void layer_set_lamp(struct layer *layer, enum lamp_setter setter, unsigned cell, struct lamp lamp);
void layer_reset_lamps(struct layer *layer, enum lamp_setter setter);

/* Writes clean text at the pointer. */
void layer_append(struct layer *layer, const char *text, const struct moment *moment);

/* A width of 0 removes the glyph. Returns false if the field has too many. */
bool layer_set_glyph(struct layer *layer, uint32_t code, const uint32_t *masks, unsigned width);

/* Removes the main message and the lamps that clients have set. */
void layer_clear(struct layer *layer);

/* Fills in a light for each cell, and returns when they next change, blinking aside. */
nsec_t layer_compose(struct layer *layer, const struct moment *moment, struct light *lights);

/* The cells `elapsed` into a text message that is not the layer's. Returns a round's length. */
nsec_t layer_preview(const struct layer *layer, const struct message *message,
                     const struct moment *moment, nsec_t elapsed, cell_t *cells);
