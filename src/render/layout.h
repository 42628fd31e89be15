/* Lays a spelling out as a strip, on segments or on a matrix. Pure. For strip.c. */
#pragma once

#include "render/spelling.h"
#include "render/strip.h"

void layout_segments(struct strip *strip, const struct spelling *spelling,
                     const struct field *field, enum align align);
void layout_matrix(struct strip *strip, const struct spelling *spelling, const struct field *field,
                   const struct font *font, enum align align);

/* The columns that letters take, with the gaps between them. */
size_t layout_matrix_width(const struct letter *letters, size_t count);

/* The first cell of aligned text that is `length` cells long. */
static inline size_t layout_start(const struct field *field, size_t length, enum align align)
{
	size_t spare = field->size - MIN(length, field->size);

	return align == ALIGN_LEFT ? 0 : align == ALIGN_CENTRE ? spare / 2 : spare;
}
