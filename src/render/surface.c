#include "render/surface.h"

#include <stdio.h>
#include <string.h>

void surface_init(struct surface *surface, const char *name, const struct field *field,
                  const struct rectangle *part)
{
	static const struct surface_kind *const kinds[] = {
		[FIELD_7_SEGMENT] = &seven_segment_kind,
		[FIELD_14_SEGMENT] = &starburst_kind,
		[FIELD_16_SEGMENT] = &starburst_kind,
		[FIELD_MATRIX] = &pixel_kind,
		[FIELD_LAMPS] = &lamp_kind,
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
		.point = field_point(field->type),
	};
	snprintf(surface->name, sizeof(surface->name), "%s", name);
	surface->mask_bits = surface->point ? __builtin_ctz(surface->point) + 1u : area.height;
	picture_init(&surface->wired, area.width, area.height);
	picture_add(&surface->wired, -(int)area.x, -(int)area.y, &field->wired);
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

struct font *surface_create_font(const struct surface *surface, const struct font *file)
{
	if (!surface->kind->glyph_width)
		return NULL;
	if (!surface->kind->has_rows)
		return font_create(font_builtin(surface->field->type), 0);
	return font_create(file ? file : font_builtin(FIELD_MATRIX), surface_line_height(surface));
}

unsigned surface_line_height(const struct surface *surface)
{
	return MIN(surface->height, MASK_BITS);
}

int surface_line_top(const struct surface *surface)
{
	return (int)(surface->height - surface_line_height(surface)) / 2;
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
	picture_add(part, -surface->x, -surface->y, panel);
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
