#include "content/rendered_text.h"

#include <ctype.h>
#include <string.h>

#include "render/bar.h"
#include "util/alloc.h"

/* Gives a time such as 9:05 the place of its missing digit, so that it has the form of 10:05. */
static bool lay_out_as_clock(struct rendered_text *rendered, const struct surface *surface,
                             const struct font *font)
{
	const char *hour = rendered->text + (*rendered->text == ' ');

	if (!font || !isdigit((unsigned char)hour[0]) || !hour[1] ||
	    !strchr(":" BLINKING_COLON, hour[1]) || strspn(hour + 2, "0123456789") != 2)
		return false;

	char *padded = xasprintf("%s%s", surface->kind->pad, hour);

	surface->kind->layout(&rendered->strip, padded, surface, font, rendered->style.align);
	free(padded);
	if (rendered->strip.length > surface->width)
		strip_finish(&rendered->strip);
	return rendered->strip.length > 0;
}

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
	if (style->effect >= EFFECT_SCROLL && style->effect <= EFFECT_BOUNCE) {
		kind->layout_moving(&rendered->strip, text, surface, font);
		/* Lamps that are off are part of a pattern, and blanks after a text are not. */
		if (font)
			strip_trim(&rendered->strip);
	} else if (!lay_out_as_clock(rendered, surface, font)) {
		kind->layout(&rendered->strip, text, surface, font, style->align);
	}
	FOR_EACH(cell, rendered->strip.cells, rendered->strip.length)
		rendered->glyphs += cell->starts_glyph;
}

void rendered_text_finish(struct rendered_text *rendered)
{
	free(rendered->text);
	strip_finish(&rendered->strip);
	*rendered = (struct rendered_text){0};
}
