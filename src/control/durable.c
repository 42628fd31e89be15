#include "control/durable.h"

#include "state/persist.h"
#include "util/alloc.h"

/* Says whether the request may go on waiting for the disk. */
static bool has_time(struct request *request)
{
	struct client *client = request->client;

	if (!client->deadline)
		client->deadline = clock_now() + SAVE_TIMEOUT;
	return clock_now() < client->deadline;
}

static bool refuse_storage(struct request *request)
{
	const char *cause = state_error(persist_state(request->app->persist));

	return refuse(request, "storage", "%s",
	              cause ? cause : "the state file was not written in time");
}

bool durable_hold(struct request *request, bool needs_disk)
{
	struct held_reply *held = &request->client->held;

	held->generation = state_save_now(persist_state(request->app->persist));
	held->needs_disk = needs_disk;
	return durable_conclude(request);
}

bool durable_await_turn(struct request *request)
{
	if (!request->app->is_storing)
		return true;
	return has_time(request) ? request_wait(request, request->client->deadline)
	                         : refuse_storage(request);
}

bool durable_store(struct request *request, unsigned number, const char *text, bool is_deleted)
{
	struct held_reply *held = &request->client->held;

	request->app->is_storing = held->is_store = true;
	held->number = number;
	held->slot = app_store(request->app, number, xstrdup(text), is_deleted);
	return durable_hold(request, true);
}

bool durable_conclude(struct request *request)
{
	struct held_reply *held = &request->client->held;
	enum save_result result =
		state_result(persist_state(request->app->persist), held->generation);

	if (result == SAVE_PENDING && has_time(request))
		return request_wait(request, request->client->deadline);

	bool ok = result == SAVE_DONE || !held->needs_disk;

	if (!ok && held->is_store)
		held->slot = app_store(request->app, held->number, held->slot.written,
		                       held->slot.is_deleted);
	durable_release(request->app, request->client);
	return ok || refuse_storage(request);
}

bool durable_is_unfinished(const struct client *client)
{
	return client->held.is_store || (client->deadline && !client->held.generation);
}

void durable_release(struct app *app, struct client *client)
{
	if (client->held.is_store) {
		free(client->held.slot.written);
		app->is_storing = false;
		app_notify(app, CHANGE_NEWS);
	}
	client->held = (struct held_reply){0};
}
