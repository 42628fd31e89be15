#include "display/target.h"

#include "config/target.h"

bool target_find(const struct displays *displays, const char *name, struct target *target,
                 struct error *error)
{
	struct display_config *configs[MAX_DISPLAYS];
	struct target_index index;

	for (unsigned i = 0; i < displays->count; i++)
		configs[i] = displays->all[i]->config;
	if (!target_resolve(configs, displays->count, name, &index, error))
		return false;
	target->display = displays->all[index.display];
	target->zone = &target->display->content.zones[index.zone];
	target->zone_count = index.zone_count;
	return true;
}
