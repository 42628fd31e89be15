#include "sources/manager.h"

#include <string.h>

#include "util/alloc.h"
#include "util/text.h"

bool manager_check_reply(struct manager *manager, sd_bus_message *reply)
{
	const sd_bus_error *refusal = sd_bus_message_get_error(reply);
	struct error error;

	if (!refusal)
		return true;

	char *cause = text_clean(refusal->message ? refusal->message : refusal->name);

	error_set(&error, "cannot ask systemd: %s", cause);
	free(cause);
	manager->on_loss(error.text, manager->data);
	return false;
}

static int on_reply(sd_bus_message *reply, void *data, sd_bus_error *error UNUSED)
{
	manager_check_reply(data, reply);
	return 0;
}

static bool is_signal(sd_bus_message *message, const char *member)
{
	return sd_bus_message_is_signal(message, NULL, member) > 0;
}

static int on_signal(sd_bus_message *message, void *data, sd_bus_error *error UNUSED)
{
	struct manager *manager = data;
	const char *id, *path;

	if (is_signal(message, "PropertiesChanged"))
		manager->on_change(sd_bus_message_get_path(message), manager->data);
	else if (is_signal(message, "Reloading") || is_signal(message, "UnitFilesChanged"))
		manager->on_change(NULL, manager->data);
	else if ((is_signal(message, "UnitNew") || is_signal(message, "UnitRemoved")) &&
	         sd_bus_message_read(message, "so", &id, &path) > 0)
		manager->on_change(path, manager->data);
	return 0;
}

static int on_owner(sd_bus_message *message UNUSED, void *data, sd_bus_error *error UNUSED)
{
	struct manager *manager = data;

	manager->on_loss("systemd is restarting", manager->data);
	return 0;
}

static int on_disconnect(sd_bus_message *message UNUSED, void *data, sd_bus_error *error UNUSED)
{
	struct manager *manager = data;

	manager->on_loss("the system bus has gone away", manager->data);
	return 0;
}

static const struct {
	const char *rule;
	sd_bus_message_handler_t handler;
} matches[] = {
	{"type='signal',sender='" MANAGER_NAME "'", on_signal},
	{"type='signal',sender='org.freedesktop.DBus',member='NameOwnerChanged',arg0='" MANAGER_NAME
         "'",
         on_owner},
	{"type='signal',sender='org.freedesktop.DBus.Local',member='Disconnected'", on_disconnect},
};

bool manager_connect(struct manager *manager, sd_event *event, struct error *error)
{
	int result = sd_bus_open_system(&manager->bus);

	if (result >= 0)
		result = sd_bus_attach_event(manager->bus, event, SD_EVENT_PRIORITY_NORMAL);
	for (size_t i = 0; result >= 0 && i < ARRAY_SIZE(matches); i++)
		result = sd_bus_add_match_async(manager->bus, NULL, matches[i].rule,
		                                matches[i].handler, on_reply, manager);
	if (result >= 0)
		result = sd_bus_call_method_async(manager->bus, NULL, MANAGER_NAME, MANAGER_PATH,
		                                  MANAGER_INTERFACE, "Subscribe", on_reply, manager,
		                                  "");
	if (result >= 0)
		return true;
	manager_disconnect(manager);
	return fail(error, "cannot reach the system bus: %s", strerror(-result));
}

void manager_disconnect(struct manager *manager)
{
	manager->bus = sd_bus_close_unref(manager->bus);
}
