#include "content/ambient.h"

#include <math.h>
#include <stdlib.h>
#include <strings.h>

#include "util/parse.h"

/* A smaller change is a sensor's noise. */
#define DEADBAND 3

bool brightness_parse(const char *text, unsigned *brightness, struct error *error)
{
	if (strcasecmp(text, "auto") != 0)
		return parse_level(text, brightness, error) ||
		       fail(error, "%s, or auto", error->text);
	*brightness = BRIGHTNESS_AUTO;
	return true;
}

static unsigned wanted_level(const struct ambient_config *config, const struct value *value)
{
	if (value->kind != VALUE_NUMBER)
		return config->fallback;

	double share = (value->number - config->range[0]) / (config->range[1] - config->range[0]);

	share = fmin(fmax(share, 0), 1);
	return lround(config->levels[0] * (1 - share) + config->levels[1] * share);
}

nsec_t ambient_follow(struct ambient *ambient, const struct ambient_config *config,
                      const struct value *value, nsec_t now, unsigned *level)
{
	if (value->kind == VALUE_PENDING)
		return NEVER;

	unsigned wanted = wanted_level(config, value);

	if (!ambient->has_number) {
		ambient->has_number = value->kind == VALUE_NUMBER;
		*level = wanted;
		return NEVER;
	}
	if (ambient->due) {
		ambient->goal =
			CLAMP(wanted, MIN(*level, ambient->goal), MAX(*level, ambient->goal));
		if (ambient->goal != *level && now >= ambient->due) {
			*level = ambient->goal > *level ? *level + 1 : *level - 1;
			ambient->due = now + AMBIENT_STEP;
		}
		if (ambient->goal != *level)
			return ambient->due;
	}

	bool is_exact = value->kind != VALUE_NUMBER || wanted == config->levels[0] ||
	                wanted == config->levels[1];

	ambient->goal = wanted;
	ambient->due = abs((int)wanted - (int)*level) >= (is_exact ? 1 : DEADBAND)
	                       ? now + AMBIENT_DELAY
	                       : 0;
	return ambient->due ? ambient->due : NEVER;
}
