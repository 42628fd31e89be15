#include "panel/lamps.h"

#include <ctype.h>
#include <string.h>

#include "util/alloc.h"
#include "util/suggest.h"

static bool is_named(const struct field *field, unsigned cell, const char *name)
{
	if (field->type != FIELD_LAMPS)
		return field_has_segments(field) && (cell_mask(field->wired[cell]) & MASK_COLON) &&
		       strcasecmp(name, "colon") == 0;
	return strcasecmp(name, "all") == 0 ||
	       (field->names && *name && strcasecmp(name, field->names[cell]) == 0);
}

static bool find_in(const struct field *field, const char *name, struct lamp_list *list,
                    struct error *error)
{
	unsigned *cells = xcalloc(field->size, sizeof(*cells));
	size_t count = 0;

	for (unsigned cell = 0; cell < field->size; cell++)
		if (is_named(field, cell, name))
			cells[count++] = cell;
	if (!count && field->type == FIELD_LAMPS && isdigit((unsigned char)*name) &&
	    parse_list(name, 1, field->size, cells, field->size, &count, error))
		for (size_t i = 0; i < count; i++)
			cells[i]--;
	if (!count) {
		free(cells);
		return false;
	}
	*list = (struct lamp_list){field, cells, count};
	return true;
}

static bool explain(const struct field *fields, unsigned field_count, const char *name,
                    struct error *error)
{
	struct suggestion suggestion = {.typed = name};
	bool has_lamps = false;

	error_set(error, "there is no lamp \"%.40s\"", name);
	FOR_EACH(field, fields, field_count) {
		if (field->type != FIELD_LAMPS)
			continue;
		has_lamps = true;
		error_append(error, "; %s has 1 to %u", field->name, field->size);
		for (unsigned i = 0; field->names && i < field->size && *field->names[i]; i++) {
			error_append(error, ", %s", field->names[i]);
			suggestion_offer(&suggestion, field->names[i]);
		}
	}
	if (!has_lamps)
		error_append(error, "; this target has no field of lamps");
	suggestion_append(&suggestion, error);
	return false;
}

bool lamps_find(const struct field *fields, unsigned field_count, const char *name,
                struct lamp_list *list, struct error *error)
{
	for (int wants_lamps = 1; wants_lamps >= 0; wants_lamps--)
		FOR_EACH(field, fields, field_count)
			if ((field->type == FIELD_LAMPS) == wants_lamps &&
			    find_in(field, name, list, error))
				return true;
	return explain(fields, field_count, name, error);
}
