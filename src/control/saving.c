#include "control/saving.h"

#include <string.h>

#include "util/alloc.h"
#include "util/log.h"

static struct saved record_of(const struct setting *setting)
{
	const struct target *target = setting->target;
	char *subject =
		!target ? xstrdup(setting->verb)
		: strcmp(setting->verb, "brightness") == 0
			? xasprintf("%s %s", setting->verb, target->display->config->name)
			: xasprintf("%s %s.%s", setting->verb, target->display->config->name,
	                            target->layer->field->name);
	struct saved record = {
		setting->name ? xasprintf("%s %s", subject, setting->name) : xstrdup(subject),
		setting->note,
		setting->arguments ? xasprintf("%s %s", subject, setting->arguments) : NULL,
	};

	free(subject);
	return record;
}

static void record_finish(struct saved *record)
{
	free(record->key);
	free(record->request);
}

void save_soon(const struct control *control, const struct setting *setting)
{
	if (control->restoring)
		return;

	struct saved record = record_of(setting);

	state_note(control->state, &record);
	record_finish(&record);
}

void save_selection(const struct control *control, const struct target *target, unsigned number)
{
	char digit[] = {(char)('0' + number), '\0'};

	save_soon(control,
	          &(struct setting){"select", target, NULL, target->display->config->stored,
	                            number < STORED_COUNT ? digit : "none"});
}

void save_forget_message(const struct control *control, const struct target *target,
                         const char *name)
{
	save_soon(control, &(struct setting){"post", target, .name = name});
}

bool save_now(struct request *request, const struct setting *setting)
{
	struct state *state = request->control->state;

	if (request->control->restoring)
		return true;
	if (!request->progress->ticket) {
		struct saved record = record_of(setting);

		request->progress->ticket = state_commit(state, &record);
		record_finish(&record);
	}
	switch (state_result(state, request->progress->ticket)) {
	case COMMIT_PENDING:
		return request_wait(request, NEVER);
	case COMMIT_FAILED:
		return refuse(request, "storage", "%s",
		              state_error(state) ? state_error(state)
		                                 : "the state file was not written");
	default:
		state_confirm(state, request->progress->ticket);
		return true;
	}
}

/* The parts of a record's key. */
struct subject {
	char *copy;
	const char *verb, *name;
	bool has_target, is_there;
	struct target target;
};

static struct subject subject_of(const struct control *control, const struct saved *record)
{
	struct subject subject = {.copy = xstrdup(record->key)};
	char *cursor = subject.copy;
	struct error error;

	subject.verb = strsep(&cursor, " ");
	subject.has_target = cursor && strcmp(subject.verb, "store") != 0;
	if (subject.has_target)
		subject.is_there = target_find(control->displays, strsep(&cursor, " "),
		                               &subject.target, &error);
	subject.name = cursor ? cursor : "";
	return subject;
}

/* Forgets each record for which `is_stale` holds, of those whose targets are there. */
static void forget(const struct control *control,
                   bool (*is_stale)(const struct subject *subject, const struct saved *record))
{
	const struct saved_list *records = state_saved(control->state);

	for (size_t i = records->count; i-- > 0;) {
		struct subject subject = subject_of(control, &records->items[i]);

		if (subject.is_there && is_stale(&subject, &records->items[i]))
			state_note(control->state, &(struct saved){.key = records->items[i].key});
		free(subject.copy);
	}
}

static bool is_gone(const struct subject *subject, const struct saved *record)
{
	return strcmp(subject->verb, "post") == 0 && record->note && record->note < clock_wall() &&
	       !playlist_find(&subject->target.layer->playlist, subject->name);
}

void save_prune(const struct control *control)
{
	if (!control->restoring)
		forget(control, is_gone);
}

/* The note of these is what the config said when they were saved. Whoever edits that means it. */
static bool is_overruled(const struct subject *subject, const struct saved *record)
{
	const struct display *display = subject->target.display;
	const struct display_config *config = display->config;

	if (strcmp(subject->verb, "brightness") == 0)
		return record->note != config->brightness || config->schedule.count;
	return strcmp(subject->verb, "select") == 0 && record->note != config->stored &&
	       subject->target.layer == display->content.layers;
}

static void replay(struct control *control, const struct saved *record)
{
	struct progress progress = {0};
	struct buffer reply = {0};

	control->restoring = record;
	request_handle(control, record->request, &progress, &reply);
	control->restoring = NULL;
	if (strncmp(buffer_text(&reply), "ERR", 3) == 0)
		log_warning("the saved \"%s\" is kept but does not apply now: %s", record->key,
		            reply.data);
	buffer_finish(&reply);
}

void save_restore(struct control *control, bool is_start)
{
	const struct saved_list *records = state_saved(control->state);

	forget(control, is_overruled);
	for (size_t i = 0; i < records->count; i++) {
		struct subject subject = subject_of(control, &records->items[i]);

		if (subject.has_target ? subject.is_there && subject.target.layer->is_new
		                       : is_start)
			replay(control, &records->items[i]);
		free(subject.copy);
	}
}
