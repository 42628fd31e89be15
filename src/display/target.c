#include "display/target.h"

#include <string.h>

#include "util/alloc.h"

static bool find_display(const struct displays *displays, const char *name, struct target *target,
                         struct error *error)
{
	const char *names[MAX_DISPLAYS + 1] = {NULL};
	unsigned index = 0;

	for (unsigned i = 0; i < displays->count; i++)
		names[i] = displays->all[i]->config->name;
	if (strcmp(name, "-") != 0 && !parse_choice(name, names, &index, error))
		return fail(error, "no such display: %s", error->text);
	target->display = displays->all[index];
	target->layer = target->display->content.layers;
	target->layer_count = target->display->config->panel->field_count;
	return true;
}

static bool find_field(const char *name, struct target *target, struct error *error)
{
	const struct display_config *config = target->display->config;
	const char *names[MAX_FIELDS + 1] = {NULL};
	unsigned index;

	for (unsigned i = 0; i < config->panel->field_count; i++)
		names[i] = config->panel->fields[i].name;
	if (!parse_choice(name, names, &index, error))
		return fail(error, "no such field on %s: %s", config->name, error->text);
	target->layer += index;
	target->layer_count = 1;
	return true;
}

bool target_find(const struct displays *displays, const char *name, struct target *target,
                 struct error *error)
{
	char *copy = xstrdup(name), *field = copy;
	bool ok = find_display(displays, strsep(&field, "."), target, error) &&
	          (!field || find_field(field, target, error));

	free(copy);
	return ok;
}
