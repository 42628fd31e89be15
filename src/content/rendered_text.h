/* A text laid out for one surface and style. Pure. Its owner starts from `{0}` and finishes it. */
#pragma once

#include "content/options.h"
#include "render/surface.h"

struct rendered_text {
	char *text;
	struct style style;
	struct strip strip;
	size_t glyphs;
	bool is_bar; /* in place of a strip */
	double percent;
};

/* Takes the text over, and lays it out unless that is just what `rendered` has already. */
void rendered_text_update(struct rendered_text *rendered, char *text, const struct style *style,
                          const struct surface *surface, const struct font *font);
void rendered_text_finish(struct rendered_text *rendered);
