#include "menu/timedate.h"

#include <stdbool.h>
#include <string.h>

#include "util/log.h"

#define TIMEDATE "org.freedesktop.timedate1"
#define NOT_ALLOWED "Not allowed", "the polkit rule that leddisp-keys(7) names allows it"

/* The last stands for any other. */
static const struct {
	const char *name, *outcome, *advice;
} refusals[] = {
	{SD_BUS_ERROR_INTERACTIVE_AUTHORIZATION_REQUIRED, NOT_ALLOWED},
	{SD_BUS_ERROR_ACCESS_DENIED, NOT_ALLOWED},
	{TIMEDATE ".AutomaticTimeSyncEnabled", "NTP is on",
         "\"timedatectl set-ntp false\" ends that"},
	{NULL, "Failed", "see whether timedatectl works"},
};

static int on_reply(sd_bus_message *reply, void *data, sd_bus_error *unused UNUSED)
{
	const sd_bus_error *error = sd_bus_message_get_error(reply);
	struct timedate *timedate = data;
	size_t i = 0;

	while (refusals[i].name && !sd_bus_error_has_name(error, refusals[i].name))
		i++;
	if (error)
		log_warning("the time was not set (%s); %s",
		            error->message ? error->message : error->name, refusals[i].advice);
	else
		log_info("the time was set from the menu");
	timedate_finish(timedate);
	timedate->on_outcome(timedate->data, error ? refusals[i].outcome : "Done");
	return 0;
}

void timedate_set(struct timedate *timedate, sd_event *event, nsec_t wall)
{
	const int is_relative = false, may_ask_for_a_password = false;

	timedate_finish(timedate);

	int result = sd_bus_open_system(&timedate->bus);

	if (result >= 0)
		result = sd_bus_attach_event(timedate->bus, event, SD_EVENT_PRIORITY_NORMAL);
	if (result >= 0)
		result = sd_bus_call_method_async(timedate->bus, NULL, TIMEDATE,
		                                  "/org/freedesktop/timedate1", TIMEDATE, "SetTime",
		                                  on_reply, timedate, "xbb", wall / MICROSECOND,
		                                  is_relative, may_ask_for_a_password);
	if (result >= 0)
		return;
	log_warning("the time was not set: cannot reach the system bus: %s", strerror(-result));
	timedate_finish(timedate);
	timedate->on_outcome(timedate->data, "No bus");
}

void timedate_finish(struct timedate *timedate)
{
	timedate->bus = sd_bus_close_unref(timedate->bus);
}
