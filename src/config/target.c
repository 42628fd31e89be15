#include "config/target.h"

#include <string.h>

#include "config/config.h"
#include "util/alloc.h"

static bool find_display(struct display_config *const *displays, unsigned count, const char *name,
                         struct target_index *index, struct error *error)
{
	const char *names[MAX_DISPLAYS + 1] = {NULL};

	*index = (struct target_index){0};
	for (unsigned i = 0; i < count; i++)
		names[i] = displays[i]->name;
	if (strcmp(name, "-") != 0 && !parse_choice(name, names, &index->display, error))
		return fail(error, "no such display: %s", error->text);
	index->field_count = displays[index->display]->panel->field_count;
	return true;
}

static bool find_field(const struct display_config *display, const char *name,
                       struct target_index *index, struct error *error)
{
	const char *names[MAX_FIELDS + 1] = {NULL};

	for (unsigned i = 0; i < display->panel->field_count; i++)
		names[i] = display->panel->fields[i].name;
	index->field_count = 1;
	return parse_choice(name, names, &index->field, error) ||
	       fail(error, "no such field on %s: %s", display->name, error->text);
}

bool target_resolve(struct display_config *const *displays, unsigned count, const char *name,
                    struct target_index *index, struct error *error)
{
	char *copy = xstrdup(name), *field = copy;
	bool ok = find_display(displays, count, strsep(&field, "."), index, error) &&
	          (!field || find_field(displays[index->display], field, index, error));

	free(copy);
	return ok;
}
