#include "config/zone.h"

#include <stdio.h>
#include <string.h>

#include "config/messages.h"
#include "util/alloc.h"

#define PLACE(member) offsetof(struct rectangle, member)

static const struct key zone_keys[] = {
	{.name = "target"},
	{.name = "font"},
	{.name = "font_size"},
	{"x", key_unsigned, PLACE(x), .max = MAX_CELLS},
	{"y", key_unsigned, PLACE(y), .max = MAX_ROWS},
	{"width", key_unsigned, PLACE(width), .min = 1, .max = MAX_CELLS},
	{"height", key_unsigned, PLACE(height), .min = 1, .max = MAX_ROWS},
	{0},
};

/* Checks one direction, in which a size of 0 stands for all that is left. */
static bool fit(unsigned start, unsigned *size, unsigned room, const char *start_key,
                const char *size_key, const struct section *section, struct problems *problems)
{
	if (start < room && !*size)
		*size = room - start;
	if (start < room && start + *size <= room)
		return true;
	problem(problems, section_place(section, start < room ? size_key : start_key),
	        "[%s] reaches outside its field, where %s goes from 0 to %u", section->title,
	        start_key, room - 1);
	return false;
}

/* Turns the rows that the user counts into those of the picture. */
static bool check_place(struct rectangle *place, const struct surface *whole,
                        const struct section *section, struct problems *problems)
{
	unsigned row_bits = whole->field->rows ? surface_row_bits(whole) : whole->height;
	bool ok = fit(place->x, &place->width, whole->width, "x", "width", section, problems);

	ok &= fit(place->y, &place->height, whole->height / row_bits, "y", "height", section,
	          problems);
	place->y *= row_bits;
	place->height *= row_bits;
	return ok;
}

static bool overlap(const struct surface *a, const struct surface *b)
{
	return a->x < b->x + (int)b->width && b->x < a->x + (int)a->width &&
	       a->y < b->y + (int)b->height && b->y < a->y + (int)a->height;
}

static bool check_neighbours(const struct display_config *display, const struct surface *surface,
                             struct error *error)
{
	FOR_EACH(other, display->surfaces, display->zone_count) {
		if (strcasecmp(other->name, surface->name) == 0)
			return fail(error, "%s has a field of that name", display->name);
		if (other->is_part && overlap(other, surface))
			return fail(error, "it lies across [zone %s]", other->name);
	}
	return display->zone_count < MAX_ZONES ||
	       fail(error, "a display may have %d fields and zones", MAX_ZONES);
}

void config_read_zone(struct config *config, const struct section *section,
                      struct problems *problems)
{
	struct rectangle place = {0};
	struct target_index target;
	struct surface surface;
	struct error error;

	if (!keys_read(section, (struct key_group[]){{zone_keys, &place}, {0}}, problems) ||
	    !section_target(config, section, &target, problems))
		return;

	struct display_config *display = config->displays[target.display];
	const struct surface *whole = &display->surfaces[target.zone];

	if (whole->is_part) {
		problem(problems, section_place(section, "target"),
		        "target: %s is a zone itself; name a field", whole->name);
		return;
	}
	if (!check_place(&place, whole, section, problems))
		return;
	surface_init_part(&surface, whole, place);
	snprintf(surface.name, sizeof(surface.name), "%s", section->name);
	if (!parse_name(section->name, &error) || !check_neighbours(display, &surface, &error)) {
		problem(problems, section->place, "[%s]: %s", section->title, error.text);
		/* It stays if it can, so that no message that names it gets an error too. */
		if (display->zone_count == MAX_ZONES) {
			surface_finish(&surface);
			return;
		}
	}
	display_config_load_font(display, section, &surface, 1, problems);
	*ARRAY_ADD(display->surfaces, display->zone_count) = surface;
}
