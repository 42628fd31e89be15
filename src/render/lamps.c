#include "render/lamps.h"

#include <ctype.h>
#include <string.h>

#include "util/alloc.h"
#include "util/suggest.h"

static bool is_named(const struct surface *surface, unsigned cell, const char *name)
{
	if (surface->kind != &lamp_kind)
		return (surface_leds(surface, cell) & surface->kind->colon) &&
		       strcasecmp(name, "colon") == 0;
	return strcasecmp(name, "all") == 0 ||
	       (*name && strcasecmp(name, surface_lamp_name(surface, cell)) == 0);
}

static bool find_in(const struct surface *surface, const char *name, struct lamp_list *list,
                    struct error *error)
{
	unsigned *cells = xcalloc(surface->width, sizeof(*cells));
	size_t count = 0;

	for (unsigned cell = 0; cell < surface->width; cell++)
		if (is_named(surface, cell, name))
			cells[count++] = cell;
	if (!count && surface->kind == &lamp_kind && isdigit((unsigned char)*name) &&
	    parse_list(name, 1, surface->width, cells, surface->width, &count, error))
		for (size_t i = 0; i < count; i++)
			cells[i]--;
	if (!count) {
		free(cells);
		return false;
	}
	*list = (struct lamp_list){surface, cells, count};
	return true;
}

static bool fail_no_lamp(const struct surface *surfaces, unsigned count, const char *name,
                         struct error *error)
{
	struct suggestion suggestion = {.typed = name};
	bool has_lamps = false;

	error_set(error, "there is no lamp \"%.40s\"", name);
	FOR_EACH(surface, surfaces, count) {
		if (surface->kind != &lamp_kind)
			continue;
		has_lamps = true;
		error_append(error, "; %s has 1 to %u", surface->name, surface->width);
		for (unsigned i = 0; i < surface->width && *surface_lamp_name(surface, i); i++) {
			error_append(error, ", %s", surface_lamp_name(surface, i));
			suggestion_offer(&suggestion, surface_lamp_name(surface, i));
		}
	}
	if (!has_lamps)
		error_append(error, "; this target has no field of lamps");
	suggestion_append(&suggestion, error);
	return false;
}

bool lamps_find(const struct surface *surfaces, unsigned count, const char *name,
                struct lamp_list *list, struct error *error)
{
	for (int wants_lamps = 1; wants_lamps >= 0; wants_lamps--)
		FOR_EACH(surface, surfaces, count)
			if ((surface->kind == &lamp_kind) == wants_lamps &&
			    find_in(surface, name, list, error))
				return true;
	return fail_no_lamp(surfaces, count, name, error);
}
