#include "sources/mdstat.h"

#include <stdbool.h>
#include <string.h>

#include "util/macros.h"

/* `array` is one paragraph of /proc/mdstat, from the colon after its name. */
static enum raid_health health_of(const char *array)
{
	/* The container of a firmware RAID is inactive for good. */
	bool is_container = strstr(array, "external:") && !strstr(array, "external:/") &&
	                    !strstr(array, "external:-");

	if (is_container)
		return RAID_NONE;
	if (strncmp(array, " : active", strlen(" : active")) != 0)
		return RAID_FAILED;

	/* The members, as in [UU_], have an underscore for each that is missing. */
	if (!strstr(array, "[_") && !strstr(array, "U_"))
		return RAID_OK;
	return strstr(array, "recovery =") ? RAID_REBUILDING : RAID_DEGRADED;
}

enum raid_health mdstat_worst_health(char *text)
{
	enum raid_health worst = RAID_NONE;

	for (char *at = strstr(text, "\nmd"), *next; at; at = next) {
		if ((next = strstr(at + 1, "\nmd")))
			*next = '\0';

		const char *array = strstr(at + 1, " : ");

		if (array)
			worst = MAX(worst, health_of(array));
	}
	return worst;
}
