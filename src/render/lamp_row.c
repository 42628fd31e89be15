/* The surface of lamps: a row of pixels, whose text names their colours. */
#include "render/bar.h"
#include "util/alloc.h"

/* A word that is no state, such as the dashes of a missing value, leaves its lamp dark. */
static bool read_states(struct strip *strip, const char *text, struct error *error)
{
	char *copy = xstrdup(text), *cursor = copy;
	bool ok = true;

	*strip = (struct strip){0};
	for (const char *word; (word = parse_item(&cursor));) {
		enum colour colour = COLOUR_OFF;

		ok &= colour_parse(word, &colour, error);
		*ARRAY_ADD(strip->cells, strip->length) = (struct strip_cell){
			.mask = colour != COLOUR_OFF, .starts_glyph = true, .colour = colour};
	}
	free(copy);
	return ok;
}

static bool check_text(const char *text, struct error *error)
{
	struct strip strip = {0};
	double percent;
	bool ok = bar_parse_percent(text, &percent) || read_states(&strip, text, error);

	strip_finish(&strip);
	return ok || fail(error, "lamps take a percentage or their states, and %s", error->text);
}

static void layout_moving(struct strip *strip, const char *text,
                          const struct surface *surface UNUSED, const struct font *font UNUSED)
{
	read_states(strip, text, &(struct error){0});
}

/* A single state is for all lamps. */
static void layout(struct strip *strip, const char *text, const struct surface *surface,
                   const struct font *font, enum align align)
{
	layout_moving(strip, text, surface, font);
	if (strip->length >= surface->width)
		return;

	struct strip_cell *cells = xcalloc(surface->width, sizeof(*cells));
	size_t start = align_start(surface->width, strip->length, align);

	for (size_t i = 0; i < surface->width; i++)
		if (strip->length == 1 || (i >= start && i < start + strip->length))
			cells[i] = strip->cells[strip->length == 1 ? 0 : i - start];
	free(strip->cells);
	*strip = (struct strip){cells, .length = surface->width};
}

/* A lamp's mask is its colour. */
static bool parse_mask(const struct surface *surface, struct picture *picture, unsigned x,
                       enum colour colour UNUSED, const char *text, struct error *error)
{
	uint32_t mask;

	if (!parse_hex(text, COLOUR_ANY, &mask, error))
		return false;
	picture_set(picture, (int)x, 0, 1, surface_colour(surface, mask));
	return true;
}

static void format_mask(const struct surface *surface UNUSED, const struct picture *picture,
                        unsigned x, struct buffer *text)
{
	buffer_printf(text, "%02X", picture_colour(picture, (int)x, 0));
}

const struct surface_kind lamp_kind = {
	.step = 300 * MILLISECOND,
	.lamp = 1,
	.shows_percent_as_bar = true,
	.missing_bar = "",
	.bar_steps = 1,
	.bar_masks = {1},
	.check_text = check_text,
	.layout = layout,
	.layout_moving = layout_moving,
	.parse_mask = parse_mask,
	.format_mask = format_mask,
};
