/* Shows one text on a field with an effect, as a function of the time since it began. Pure. */
#pragma once

#include "content/options.h"

/* A text made ready for one field and style. Its owner starts from `{0}` and finishes it. */
struct act {
	char *text;
	struct style style;
	struct strip strip;
	size_t glyphs;
	bool is_bar;
	double percent;
};

/* An act is an entrance, and then a cycle that repeats or a picture that stands. */
struct timing {
	nsec_t step;
	nsec_t entrance;
	nsec_t cycle; /* 0 if it stands */
};

/* Checks that lamps can show the text. Any other field can show any text. */
bool act_check_lamp_text(const char *text, struct error *error);

/* Takes the text over, and renders it unless the act has just that already. */
void act_prepare(struct act *act, char *text, const struct style *style, const struct field *field,
                 const struct font *font);
void act_finish(struct act *act);

struct timing act_timing(const struct act *act, const struct field *field, nsec_t scan);

/* `before` is what the field showed when the act began. */
void act_draw(const struct act *act, const struct field *field, const struct timing *timing,
              nsec_t elapsed, enum colour colour, const cell_t *before, struct light *lights);
