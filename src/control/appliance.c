#include "control/appliance.h"

#include "control/request.h"
#include "util/alloc.h"

struct appliance {
	struct control *control;
	struct press_log log;
};

void appliance_press(struct appliance *appliance, struct press press)
{
	const struct surroundings *surroundings = &appliance->control->displays->surroundings;

	appliance->log.presses[appliance->log.serial++ % PRESS_LOG_SIZE] = press;
	surroundings->on_change(surroundings->data);
}

const struct press_log *appliance_presses(const struct appliance *appliance)
{
	return &appliance->log;
}

struct appliance *appliance_create(struct control *control)
{
	struct appliance *appliance = xcalloc(1, sizeof(*appliance));

	appliance->control = control;
	return appliance;
}

void appliance_destroy(struct appliance *appliance)
{
	free(appliance);
}
