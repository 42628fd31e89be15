/* The verbs for named messages. */
#include <stdlib.h>
#include <string.h>

#include "control/commands/commands.h"
#include "control/durable.h"
#include "state/persist.h"

static struct message *read_message(struct request *request, const struct zone *zone)
{
	struct message_options options = options_default(PRIORITY_NORMAL);
	const char *name, *end;

	if (!request_word(request, &name) ||
	    !options_read(&options, &request->rest, &end, &request->error))
		return NULL;
	if (!end || strcmp(end, "--") != 0) {
		request_refuse_usage(request);
		return NULL;
	}

	char *text = request_text(request);
	struct message *message =
		text && parse_name(name, &request->error)
			? message_create(name, OWNER_CLIENT, &options, text, zone->surface,
	                                 clock_now(), &request->error)
			: NULL;

	free(text);
	return message;
}

static bool has_room(struct request *request, const struct zone *zone,
                     const struct message *message)
{
	if (strcasecmp(message->name, STORED_MESSAGE) == 0)
		return fail(&request->error, "the name \"%s\" belongs to the select request",
		            message->name);
	return message->is_main || zone_find_active(zone, message->name) ||
	       app_count_messages(request->app) < MAX_MESSAGES ||
	       refuse(request, "limit", "there may be %d messages; drop one first", MAX_MESSAGES);
}

bool verb_post(struct request *request)
{
	struct target target;

	if (!request_target(request, &target))
		return false;

	struct message *message = read_message(request, target.zone);

	if (!message || !has_room(request, target.zone, message)) {
		message_destroy(message);
		return false;
	}

	bool is_kept = message->options.is_kept;

	/*
	 * A kept message that this one replaces must not come back after a power cut, so the reply
	 * waits for the disk in that case too.
	 */
	bool is_durable =
		is_kept || persist_may_have_message(request->app->persist, &target, message->name);

	if (is_kept && message->options.ttl != NEVER)
		message->wall_expires = clock_wall() + message->options.ttl;
	persist_forget_message(request->app->persist, target.display, message->name);
	zone_post(target.zone, message, clock_now());
	return !is_durable || durable_hold(request, is_kept);
}

bool verb_drop(struct request *request)
{
	struct target target;
	const char *name;

	if (!request_target(request, &target) || !request_word(request, &name) ||
	    !request_end(request) || !parse_name(name, &request->error))
		return false;
	FOR_EACH(zone, target.zone, target.zone_count) {
		struct message *message = zone_find_active(zone, name);

		/* What the message has covered may return, unless that is a client's. */
		if (message && message->owner != OWNER_CLIENT)
			zone_drop(zone, zone_find(zone, name, OWNER_CLIENT), clock_now());
		if (message && message->owner == OWNER_SELECTION)
			app_select(request->app, zone, STORED_COUNT);
		else
			zone_dismiss(zone, message, clock_now());
	}
	persist_forget_message(request->app->persist, target.display, name);
	return true;
}

/* A client's own message comes first, even if a rule's covers it. */
static struct message *find_named(const struct zone *zone, const char *name)
{
	struct message *own = zone_find(zone, name, OWNER_CLIENT);

	return own ? own : zone_find_active(zone, name);
}

bool verb_wait(struct request *request)
{
	struct message *message = NULL;
	struct zone *zone = NULL;
	struct target target;
	const char *name;

	if (!request_target(request, &target) || !request_word(request, &name) ||
	    !request_end(request))
		return false;
	for (unsigned i = 0; i < target.zone_count && !message; i++) {
		zone = &target.zone[i];
		message = request->has_waited ? zone_find(zone, name, request->client->awaited)
		                              : find_named(zone, name);
	}
	if (!message || message->was_missed || (message->is_dismissed && !message->was_shown))
		return refuse(request, "gone", "there is no message \"%.64s\", or it ended unseen",
		              name);
	if (!request_needs_display(request, &target))
		return false;
	if (message->was_shown)
		return true;
	if (!message->is_awaited)
		zone_await(zone, message);
	request->client->awaited = message->owner;
	return request_wait(request, NEVER);
}

static void list_message(struct request *request, const struct display *display,
                         const struct zone *zone, const struct message *message, bool works)
{
	buffer_printf(request->reply, "= message %s target=%s.%s priority=%s", message->name,
	              display->config->name, zone->surface->name,
	              priority_name(message->options.priority));
	reply_flag(request, "showing",
	           works && !zone->is_hidden && message == zone->scheduler.showing);
	reply_flag(request, "template", message->options.is_template);
	reply_flag(request, "keep", message->options.is_kept);
	if (message->expires != NEVER)
		buffer_printf(
			request->reply, " ttl=%lld",
			(long long)DIV_ROUND_UP(MAX(message->expires - clock_now(), 0), SECOND));
	reply_pair(request, "text", message->text ? message->text : "");
	buffer_printf(request->reply, " owner=%s\n", owner_name(message->owner));
}

bool verb_messages(struct request *request)
{
	struct target targets[MAX_DISPLAYS];
	unsigned count;

	if (!request_targets(request, parse_word(&request->rest), targets, &count) ||
	    !request_end(request))
		return false;
	FOR_EACH(target, targets, count) {
		bool works = !health_fault(&target->display->health);

		display_flush(target->display);
		FOR_EACH(zone, target->zone, target->zone_count)
			FOR_EACH(message, zone->messages, zone->count)
				if (!(*message)->is_covered && !(*message)->is_dismissed)
					list_message(request, target->display, zone, *message,
					             works);
	}
	return true;
}

bool verb_forget(struct request *request)
{
	if (!request_end(request))
		return false;
	app_forget(request->app);
	persist_forget_messages(request->app->persist);
	return durable_hold(request, false);
}
