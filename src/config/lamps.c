#include "config/lamps.h"

#include <stdio.h>

#include "util/alloc.h"

static bool add_lamp_name(struct field *field, unsigned index, const char *name,
                          struct error *error)
{
	if (index == field->size)
		return fail(error, "there are only %u lamps", field->size);
	if (!parse_name(name, error))
		return false;
	if (!name[strspn(name, "0123456789-")] || strcasecmp(name, "all") == 0)
		return fail(error, "\"%s\" would be read as a list of lamps", name);
	for (unsigned i = 0; i < index; i++)
		if (strcasecmp(field->names[i], name) == 0)
			return fail(error, "\"%s\" stands twice", name);
	snprintf(field->names[index], NAME_SIZE, "%s", name);
	return true;
}

bool lamps_read_names(struct field *field, const char *text, struct error *error)
{
	char *copy = xstrdup(text), *cursor = copy;
	bool ok = field->type == FIELD_LAMPS || fail(error, "only lamps have names");
	const char *name;

	free(field->names);
	field->names = xcalloc(field->size, sizeof(*field->names));
	for (unsigned i = 0; ok && (name = parse_item(&cursor)); i++)
		ok = add_lamp_name(field, i, name, error);
	free(copy);
	return ok;
}

/* Drops the outputs that have no pin, and the cells after the last one that is left. */
static void shorten(struct panel *panel, unsigned pin_count)
{
	struct field *last = &panel->fields[panel->field_count - 1];
	size_t kept = 0;

	last->size = 1;
	FOR_EACH(led, panel->leds, panel->led_count) {
		if (led->bit >= pin_count)
			continue;
		if (led->cell >= last->offset + last->size)
			last->size = led->cell + 1 - last->offset;
		panel->leds[kept++] = *led;
	}
	panel->led_count = kept;
	panel->cell_count = last->offset + last->size;
	panel->board.bits = pin_count;
	panel_index_wiring(panel);
}

void lamps_apply(const struct section *section, unsigned pin_count, struct panel *panel,
                 struct problems *problems)
{
	const struct entry *names = section_find(section, "names");
	struct error error;

	if (!panel->board.chip->family->has_line_for_each_bit) {
		if (names)
			problem(problems, names->place, "names applies only to panel = gpio-lamps");
		return;
	}
	if (pin_count && pin_count < panel->board.bits)
		shorten(panel, pin_count);
	if (names && !lamps_read_names(&panel->fields[0], names->value, &error))
		problem(problems, names->place, "names: %s", error.text);
}
