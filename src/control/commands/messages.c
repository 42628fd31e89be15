/* The verbs for named messages. */
#include <stdlib.h>
#include <string.h>

#include "control/saving.h"
#include "control/verbs.h"
#include "util/alloc.h"
#include "util/text.h"

static bool read_options(struct request *request, struct message_options *options)
{
	for (unsigned index = 1;; index++) {
		char *value = parse_word(&request->rest);

		if (value && strcmp(value, "--") == 0)
			return true;
		if (!value || !strchr(value, '='))
			return request_refuse_usage(request);

		const char *key = strsep(&value, "=");

		if (!options_set(options, key, value, &request->error))
			return fail(&request->error, "at option %u: %s", index,
			            request->error.text);
	}
}

/* Also writes the request out again as clean text, in case the message is to be kept. */
static struct message *read_message(struct request *request, const struct target *target,
                                    struct buffer *again)
{
	struct message_options options = options_default(PRIORITY_NORMAL);
	char *head = xstrdup(request->rest), *start = request->rest, *text = NULL;
	struct message *message = NULL;
	const char *name;

	if (request_word(request, &name) && read_options(request, &options)) {
		head[request->rest - start] = '\0';
		text = request_text(request);
	}
	if (text) {
		char *clean = text_clean(head);

		buffer_printf(again, "%s%s", clean, text);
		free(clean);
		message = message_create(name, &options, text, target->layer->field, clock_now(),
		                         &request->error);
	}
	free(text);
	free(head);
	return message;
}

static bool has_room(struct request *request, const struct target *target, const char *name)
{
	if (strcasecmp(name, STORED_MESSAGE) == 0)
		return fail(&request->error, "the name \"%s\" belongs to the select request", name);
	return playlist_find(&target->layer->playlist, name) ||
	       strcasecmp(name, MAIN_MESSAGE) == 0 ||
	       director_count_messages(request->control->director) < MAX_MESSAGES ||
	       refuse(request, "limit", "there may be %d messages; drop one first", MAX_MESSAGES);
}

/* The monotonic clock starts anew with the machine, so a kept lifetime ends at a wall time. */
static bool keep(struct request *request, const struct target *target, struct message *message,
                 const char *arguments)
{
	const struct saved *saved = request->control->restoring;
	nsec_t ttl = message->options.ttl, wall = clock_wall();

	if (saved && ttl != NEVER)
		message->expires = clock_now() + CLAMP(saved->note, wall, wall + ttl) - wall;
	if (!request->progress->ticket)
		save_prune(request->control);
	return save_now(request, &(struct setting){"post", target, message->name,
	                                           ttl == NEVER ? 0 : wall + ttl, arguments});
}

bool verb_post(struct request *request)
{
	struct target target;

	if (!request_target(request, &target))
		return false;

	struct buffer arguments = {0};
	struct message *message = read_message(request, &target, &arguments);
	bool ok = message && has_room(request, &target, message->name) &&
	          (!message->options.is_kept || keep(request, &target, message, arguments.data));

	buffer_finish(&arguments);
	if (!ok) {
		message_destroy(message);
		return false;
	}
	if (!message->options.is_kept)
		save_forget_message(request->control, &target, message->name);
	playlist_put(&target.layer->playlist, message);
	display_changed(target.display);
	return true;
}

bool verb_drop(struct request *request)
{
	struct target target;
	const char *name;

	if (!request_target(request, &target) || !request_word(request, &name) ||
	    !request_end(request) || !parse_name(name, &request->error))
		return false;
	for (; target.layer_count > 0; target.layer_count--, target.layer++) {
		struct playlist *playlist = &target.layer->playlist;

		if (strcasecmp(name, STORED_MESSAGE) == 0 && playlist_find(playlist, name))
			save_selection(request->control, &target, STORED_COUNT);
		save_forget_message(request->control, &target, name);
		playlist_remove(playlist, playlist_find(playlist, name));
	}
	display_changed(target.display);
	return true;
}

bool verb_wait(struct request *request)
{
	struct message *message = NULL;
	struct target target;
	const char *name;

	if (!request_target(request, &target) || !request_word(request, &name) ||
	    !request_end(request))
		return false;
	for (unsigned i = 0; i < target.layer_count && !message; i++)
		message = playlist_find(&target.layer[i].playlist, name);
	if (!message || message->was_missed)
		return refuse(request, "gone", "there is no message \"%.64s\", or it ended unseen",
		              name);
	if (!message->is_awaited) {
		message->is_awaited = true;
		display_changed(target.display);
		return request_wait(request, clock_now());
	}
	return message->was_shown || request_wait(request, NEVER);
}

static void list_messages(struct request *request, const struct target *target)
{
	display_look(target->display);
	FOR_EACH(layer, target->layer, target->layer_count) {
		for (size_t i = 0; i < layer->playlist.count; i++) {
			const struct message *message = layer->playlist.messages[i];

			buffer_printf(request->reply, "= message %s target=%s.%s priority=%s",
			              message->name, target->display->config->name,
			              layer->field->name, priority_name(message->options.priority));
			reply_flag(request, "showing", message == layer->playlist.showing);
			reply_flag(request, "template", message->options.is_template);
			reply_flag(request, "keep", message->options.is_kept);
			if (message->expires != NEVER)
				buffer_printf(request->reply, " ttl=%lld",
				              (long long)DIV_ROUND_UP(
						      message->expires - clock_now(), SECOND));
			reply_pair(request, "text", message->text ? message->text : "");
			buffer_add_text(request->reply, "\n");
		}
	}
}

bool verb_messages(struct request *request)
{
	struct target targets[MAX_DISPLAYS];
	unsigned count;

	if (!request_targets(request, parse_word(&request->rest), targets, &count) ||
	    !request_end(request))
		return false;
	for (unsigned i = 0; i < count; i++)
		list_messages(request, &targets[i]);
	return true;
}
