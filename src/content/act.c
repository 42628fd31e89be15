/* Makes a text ready for an effect. effect.c moves it. */
#include <string.h>

#include "content/effect.h"
#include "util/alloc.h"

static bool read_percent(const char *text, double *percent)
{
	char *copy = xstrdup(text);
	unsigned decimals;

	copy[strcspn(copy, "%")] = '\0';

	bool ok = value_parse_number(parse_trim(copy), percent, &decimals);

	free(copy);
	return ok;
}

/* A word that is no state, such as the dashes of a missing value, leaves its lamp dark. */
static bool read_lamps(struct strip *strip, const char *text, struct error *error)
{
	char *copy = xstrdup(text), *cursor = copy;
	bool ok = true;

	for (const char *word; (word = parse_item(&cursor));) {
		enum colour colour = COLOUR_OFF;

		ok &= colour_parse(word, &colour, error);
		*ARRAY_ADD(strip->cells, strip->length) =
			(struct strip_cell){.mask = colour, .starts_glyph = true};
	}
	free(copy);
	return ok;
}

bool act_check_lamp_text(const char *text, struct error *error)
{
	struct strip strip = {0};
	double percent;
	bool ok = read_percent(text, &percent) || read_lamps(&strip, text, error);

	free(strip.cells);
	return ok || fail(error, "lamps take a percentage or their states, and %s", error->text);
}

static bool travels(enum effect effect)
{
	return effect >= EFFECT_SCROLL && effect <= EFFECT_BOUNCE;
}

static void render_lamps(struct act *act, const struct field *field)
{
	struct strip *strip = &act->strip;
	struct error error;

	read_lamps(strip, act->text, &error);
	if (travels(act->style.effect) || strip->length >= field->size)
		return;

	struct strip_cell *cells = xcalloc(field->size, sizeof(*cells));
	size_t start = (field->size - strip->length) * act->style.align / 2;

	for (size_t i = 0; i < field->size; i++)
		if (strip->length == 1 || (i >= start && i < start + strip->length))
			cells[i] = strip->cells[strip->length == 1 ? 0 : i - start];
	free(strip->cells);
	*strip = (struct strip){cells, field->size};
}

/* Text that travels can fold only into LEDs that it finds in every place, and is not padded. */
static void render_travelling(struct act *act, const struct field *field, const struct font *font)
{
	struct field anywhere = *field;
	cell_t wired[2] = {field->wired[0], 0};
	struct strip *strip = &act->strip;

	for (unsigned i = 1; i + 1 < field->size; i++)
		wired[0] &= field->wired[i];
	if (field_has_segments(field))
		wired[0] &= ~light_paint(field, MASK_COLON, COLOUR_ORANGE);
	wired[1] = wired[0];
	anywhere.size = ARRAY_SIZE(wired);
	anywhere.wired = wired;
	strip_render(strip, act->text, &anywhere, font, ALIGN_LEFT);
	while (strip->length > 0 && !strip->cells[strip->length - 1].mask)
		strip->length--;
}

void act_prepare(struct act *act, char *text, const struct style *style, const struct field *field,
                 const struct font *font)
{
	if (act->text && strcmp(act->text, text) == 0 && style_equal(&act->style, style)) {
		free(text);
		return;
	}
	act_finish(act);
	act->text = text;
	act->style = *style;
	act->is_bar = (style->effect == EFFECT_BAR || field->type == FIELD_LAMPS) &&
	              read_percent(text, &act->percent);
	if (act->is_bar)
		return;
	if (field->type == FIELD_LAMPS)
		render_lamps(act, field);
	else if (travels(style->effect))
		render_travelling(act, field, font);
	else
		strip_render(&act->strip, text, field, font, style->align);
	for (size_t i = 0; i < act->strip.length; i++)
		act->glyphs += act->strip.cells[i].starts_glyph;
}

void act_finish(struct act *act)
{
	free(act->text);
	strip_finish(&act->strip);
	*act = (struct act){0};
}
