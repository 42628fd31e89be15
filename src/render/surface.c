#include "render/surface.h"

#include <stdio.h>
#include <string.h>

/* How far a page moves to the right and down against burn-in. */
#define SHIFT_ACROSS 2
#define SHIFT_DOWN 1

/* A screen with fewer rows than this uses its small font, so that it has four lines. */
#define ROOMY_SCREEN 48

void surface_init(struct surface *surface, const char *name, const struct field *field,
                  const struct rectangle *part)
{
	static const struct surface_kind *const kinds[] = {
		[FIELD_7_SEGMENT] = &seven_segment_kind,
		[FIELD_14_SEGMENT] = &starburst_kind,
		[FIELD_16_SEGMENT] = &starburst_kind,
		[FIELD_MATRIX] = &pixel_kind,
		[FIELD_LAMPS] = &lamp_kind,
		[FIELD_CHARACTERS] = &character_kind,
	};
	struct rectangle area =
		part ? *part : (struct rectangle){0, 0, field->size, field_height(field)};

	*surface = (struct surface){
		.kind = kinds[field->type],
		.field = field,
		.x = (int)(field->offset + area.x),
		.y = (int)area.y,
		.width = area.width,
		.height = area.height,
		.is_part = part,
		.point = field_point(field->type),
	};
	snprintf(surface->name, sizeof(surface->name), "%s", name);
	surface->mask_bits = surface->point ? __builtin_ctz(surface->point) + 1u : area.height;
	picture_init(&surface->wired, area.width, area.height);
	picture_fill_from(&surface->wired, &field->wired, (int)area.x, (int)area.y);
}

void surface_init_part(struct surface *part, const struct surface *whole, struct rectangle place)
{
	place.x += whole->x - whole->field->offset;
	place.y += whole->y;
	surface_init(part, whole->name, whole->field, &place);
	part->font_file = whole->font_file;
	part->is_upper = whole->is_upper;
	part->shift = whole->shift;
}

void surface_finish(struct surface *surface)
{
	picture_finish(&surface->wired);
}

bool surface_is_like(const struct surface *a, const struct surface *b)
{
	return strcmp(a->name, b->name) == 0 && a->field->type == b->field->type &&
	       a->width == b->width && a->height == b->height;
}

const struct font *surface_font(const struct surface *surface, enum font_size size)
{
	if (surface->kind == &character_kind)
		return font_for_characters();
	if (surface->kind != &pixel_kind)
		return font_builtin(surface->field->type);
	while (size > FONT_SMALL && font_rows(font_for_screen(size)) > surface->height)
		size--;
	if (surface->font_file && size <= FONT_NORMAL)
		return surface->font_file;
	return surface->field->is_screen || size > FONT_SMALL ? font_for_screen(size)
	                                                      : font_builtin(FIELD_MATRIX);
}

unsigned surface_line_pitch(const struct surface *surface, enum font_size size)
{
	if (surface->kind != &pixel_kind)
		return surface->kind->row_bits ? surface->kind->row_bits : surface->height;

	/* The matrix font has no blank row of its own to part two lines. */
	const struct font *font = surface_font(surface, size);
	unsigned rows = font_rows(font) + (font == font_builtin(FIELD_MATRIX));

	return MIN(rows, surface->height);
}

enum font_size surface_usual_size(const struct surface *surface)
{
	unsigned normal = surface->field->is_screen ? surface_line_pitch(surface, FONT_NORMAL) : 0;
	bool is_one_line = surface->height < 2 * surface_line_pitch(surface, FONT_SMALL);

	return normal && (surface->height >= ROOMY_SCREEN ||
	                  (is_one_line && normal < surface->height))
	               ? FONT_NORMAL
	               : FONT_SMALL;
}

unsigned surface_max_lines(const struct surface *surface)
{
	return surface->height / surface_line_pitch(surface, FONT_SMALL);
}

unsigned surface_row_bits(const struct surface *surface)
{
	return MAX(surface->kind->row_bits, 1);
}

struct font *surface_create_font(const struct surface *surface)
{
	if (!surface->kind->glyph_width)
		return NULL;
	return font_create(surface_font(surface, surface_usual_size(surface)),
	                   surface->point ? 0 : surface_glyph_bits(surface));
}

unsigned surface_glyph_bits(const struct surface *surface)
{
	if (surface->kind == &character_kind)
		return CHARACTER_ROWS;
	return surface->field->is_screen ? surface_line_pitch(surface, surface_usual_size(surface))
	                                 : MIN(surface->mask_bits, MASK_BITS);
}

unsigned surface_glyph_of(const struct surface *surface, const struct strip *letter,
                          uint32_t *masks)
{
	unsigned spare = surface->field->is_screen
	                         ? surface_line_height(surface) - surface_glyph_bits(surface)
	                         : 0;

	if (surface->kind->glyph_of)
		return surface->kind->glyph_of(masks, letter);
	for (size_t x = 0; x < letter->length; x++)
		masks[x] = letter->cells[x].mask >> spare / 2;
	return letter->length;
}

unsigned surface_steady_width(const struct surface *surface)
{
	return surface->width -
	       (surface->shift && surface->width > 8 * SHIFT_ACROSS ? SHIFT_ACROSS : 0);
}

/* It goes along one row of places and back along the other, a pixel at a time. */
struct rectangle surface_shift(const struct surface *surface, unsigned width, unsigned height,
                               nsec_t time)
{
	unsigned step = surface->shift ? time / surface->shift % (2 * (SHIFT_ACROSS + 1)) : 0;
	bool is_going_back = step > SHIFT_ACROSS;
	unsigned across = is_going_back ? 2 * SHIFT_ACROSS + 1 - step : step;

	return (struct rectangle){MIN(across, surface->width - width),
	                          is_going_back && height < surface->height ? SHIFT_DOWN : 0, width,
	                          height};
}

nsec_t surface_next_shift(const struct surface *surface, nsec_t time)
{
	return surface->shift ? (time / surface->shift + 1) * surface->shift : NEVER;
}

unsigned surface_line_height(const struct surface *surface)
{
	return surface->kind->row_bits ? surface->kind->row_bits : MIN(surface->height, MASK_BITS);
}

int surface_line_top(const struct surface *surface)
{
	unsigned spare = surface->height - surface_line_height(surface),
		 row_bits = surface_row_bits(surface);

	return (int)(spare / 2 / row_bits * row_bits);
}

enum colour surface_colour(const struct surface *surface, enum colour colour)
{
	return surface->field->is_bicolour || colour == COLOUR_OFF ? colour : COLOUR_RED;
}

uint32_t surface_leds(const struct surface *surface, size_t x)
{
	return picture_get(&surface->wired, (int)x, 0, COLOUR_ANY);
}

const char *surface_lamp_name(const struct surface *surface, unsigned x)
{
	const struct field *field = surface->field;

	return field->names ? field->names[surface->x - field->offset + x] : "";
}

void surface_cut_out(const struct surface *surface, const struct picture *panel,
                     struct picture *part)
{
	picture_init(part, surface->width, surface->height);
	picture_fill_from(part, panel, surface->x, surface->y);
}

int surface_mask_digits(const struct surface *surface)
{
	return 2 * DIV_ROUND_UP((int)surface->mask_bits, 8);
}

bool surface_parse_leds(const struct surface *surface, struct picture *picture, unsigned x,
                        enum colour colour, const char *text, struct error *error)
{
	return picture_parse_cell(picture, x, surface->mask_bits, surface_colour(surface, colour),
	                          text, error);
}

void surface_format_leds(const struct surface *surface, const struct picture *picture, unsigned x,
                         struct buffer *text)
{
	picture_format_cell(picture, x, surface->mask_bits, COLOUR_ANY,
	                    surface_mask_digits(surface), text);
}
