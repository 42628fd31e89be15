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
	index->zone_count = displays[index->display]->zone_count;
	return true;
}

static bool find_zone(const struct display_config *display, const char *name,
                      struct target_index *index, struct error *error)
{
	const char *names[MAX_ZONES + 1] = {NULL};

	for (unsigned i = 0; i < display->zone_count; i++)
		names[i] = display->surfaces[i].name;
	index->zone_count = 1;
	return parse_choice(name, names, &index->zone, error) ||
	       fail(error, "no such field on %s: %s", display->name, error->text);
}

bool target_resolve(struct display_config *const *displays, unsigned count, const char *name,
                    struct target_index *index, struct error *error)
{
	char *copy = xstrdup(name), *zone = copy;
	bool ok = find_display(displays, count, strsep(&zone, "."), index, error) &&
	          (!zone || find_zone(displays[index->display], zone, index, error));

	free(copy);
	return ok;
}
