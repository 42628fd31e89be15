#include "content/rendered_text.h"

#include <string.h>

#include "render/bar.h"

void rendered_text_update(struct rendered_text *rendered, char *text, const struct style *style,
                          const struct surface *surface, const struct font *font)
{
	const struct surface_kind *kind = surface->kind;

	if (rendered->text && strcmp(rendered->text, text) == 0 &&
	    style_equal(&rendered->style, style)) {
		free(text);
		return;
	}
	rendered_text_finish(rendered);
	rendered->text = text;
	rendered->style = *style;
	rendered->is_bar = (style->effect == EFFECT_BAR || kind->shows_percent_as_bar) &&
	                   bar_parse_percent(text, &rendered->percent);
	if (rendered->is_bar)
		return;
	if (style->effect >= EFFECT_SCROLL && style->effect <= EFFECT_BOUNCE)
		kind->layout_moving(&rendered->strip, text, surface, font);
	else
		kind->layout(&rendered->strip, text, surface, font, style->align);
	FOR_EACH(cell, rendered->strip.cells, rendered->strip.length)
		rendered->glyphs += cell->starts_glyph;
}

void rendered_text_finish(struct rendered_text *rendered)
{
	free(rendered->text);
	strip_finish(&rendered->strip);
	*rendered = (struct rendered_text){0};
}
