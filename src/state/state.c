#include "state/state.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util/alloc.h"
#include "util/job.h"
#include "util/log.h"
#include "util/loop.h"
#include "util/textfile.h"

#define FILE_LIMIT ((size_t)64 * 1024 * 1024)
#define NOTE_DELAY SECOND
#define NOTE_INTERVAL (10 * SECOND)
#define EXIT_PATIENCE (2 * SECOND)

struct commit {
	unsigned ticket;
	struct saved edit;
	enum commit_result result;
	bool is_being_written;
};

/* What a writing thread has, and gives back. */
struct write {
	struct state *state;
	char *folder, *path, *text;
	bool has_notes, ok;
	struct error error;
};

struct state {
	char *folder, *path;
	struct saved_list records;
	struct commit *commits;
	size_t commit_count;
	unsigned last_ticket;

	bool has_notes; /* that no write has taken yet */
	nsec_t notes_due, notes_written_at;
	sd_event_source *timer;
	struct job *job;

	bool is_locked; /* an unreadable file is in the way, and must not be overwritten */
	struct error error;
	void (*on_written)(void *data);
	void *data;
};

static void write_file(void *data)
{
	struct write *write = data;

	mkdir(write->folder, 0750);
	write->ok = textfile_replace(write->path, write->text, true, &write->error);
}

static void write_destroy(void *data)
{
	struct write *write = data;

	free(write->folder);
	free(write->path);
	free(write->text);
	free(write);
}

static bool has_queued_commit(const struct state *state)
{
	for (size_t i = 0; i < state->commit_count; i++)
		if (state->commits[i].result == COMMIT_PENDING &&
		    !state->commits[i].is_being_written)
			return true;
	return false;
}

static void plan_write(struct state *state)
{
	nsec_t due = has_queued_commit(state) ? 0 : state->has_notes ? state->notes_due : NEVER;

	loop_set_timer(state->timer, state->job ? NEVER : due);
}

static void finish_write(void *data)
{
	struct write *write = data;
	struct state *state = write->state;

	state->job = NULL;
	FOR_EACH(commit, state->commits, state->commit_count) {
		if (!commit->is_being_written)
			continue;
		commit->is_being_written = false;
		commit->result = write->ok ? COMMIT_DONE : COMMIT_FAILED;
		if (write->ok)
			saved_edit(&state->records, &commit->edit);
	}

	/* Notes that failed are tried again with the next edit and on exit, not on a timer. */
	if (!write->ok && write->has_notes && !state->has_notes) {
		state->has_notes = true;
		state->notes_due = NEVER;
	}
	if (!write->ok && strcmp(state->error.text, write->error.text) != 0)
		log_error("%s; settings will not outlast a restart", write->error.text);
	state->error = write->ok ? (struct error){0} : write->error;
	write_destroy(write);
	plan_write(state);
	if (state->on_written)
		state->on_written(state->data);
}

static char *snapshot(struct state *state)
{
	struct saved_list records = {0};

	for (size_t i = 0; i < state->records.count; i++)
		saved_add(&records, &state->records.items[i]);
	FOR_EACH(commit, state->commits, state->commit_count) {
		commit->is_being_written = commit->result == COMMIT_PENDING;
		if (commit->is_being_written)
			saved_edit(&records, &commit->edit);
	}

	char *text = statefile_format(&records);

	saved_finish(&records);
	return text;
}

static void start_write(struct state *state)
{
	struct write *write = xcalloc(1, sizeof(*write));

	*write = (struct write){state,           xstrdup(state->folder), xstrdup(state->path),
	                        snapshot(state), state->has_notes,       .error = state->error};
	state->has_notes = false;
	if (!state->is_locked) {
		state->job = job_start(sd_event_source_get_event(state->timer), write_file,
		                       finish_write, write);
		if (state->job)
			return;
		error_set(&write->error, "cannot write %s: %s", state->path, strerror(errno));
	}
	finish_write(write);
}

static int on_timer(sd_event_source *timer UNUSED, uint64_t usec UNUSED, void *data)
{
	struct state *state = data;

	if (!has_queued_commit(state))
		state->notes_written_at = clock_now();
	start_write(state);
	return 0;
}

static void set_aside(struct state *state, const char *cause)
{
	char *aside = NULL;
	struct stat file;

	for (unsigned number = 1; !aside || lstat(aside, &file) == 0; number++) {
		free(aside);
		aside = xasprintf("%s.bad-%u", state->path, number);
	}
	state->is_locked = rename(state->path, aside) < 0;
	if (state->is_locked) {
		error_set(&state->error, "%s, and it cannot be set aside: %s", cause,
		          strerror(errno));
		log_error("%s; settings will not outlast a restart", state->error.text);
	} else {
		log_error("%s; it is set aside as %s", cause, aside);
	}
	free(aside);
}

static void read_file(struct state *state)
{
	struct error error;

	if (access(state->path, F_OK) < 0 && (errno == ENOENT || errno == ENOTDIR))
		return;

	char *text = textfile_read(state->path, FILE_LIMIT, &error);

	if (!text) {
		set_aside(state, error.text);
	} else if (!statefile_parse(text, &state->records, &error)) {
		error_set(&error, "%s: %s", state->path, error.text);
		set_aside(state, error.text);
	}
	free(text);
}

struct state *state_open(sd_event *event, const char *folder, void (*on_written)(void *data),
                         void *data)
{
	struct state *state = xcalloc(1, sizeof(*state));

	*state = (struct state){
		.folder = xstrdup(folder),
		.path = xasprintf("%s/state", folder),
		.notes_written_at = -NOTE_INTERVAL,
		.timer = loop_add_timer(event, on_timer, state),
		.on_written = on_written,
		.data = data,
	};
	read_file(state);
	return state;
}

void state_close(struct state *state)
{
	nsec_t deadline = clock_now() + EXIT_PATIENCE;

	state->on_written = NULL;
	if ((!state->job || job_finish(state->job, deadline)) && state->has_notes)
		start_write(state);
	if (state->job && !job_finish(state->job, deadline)) {
		log_error("%s may be out of date: the disk does not answer", state->path);
		job_abandon(state->job, write_destroy);
	}
	while (state->commit_count)
		state_forget(state, state->commits[0].ticket);
	sd_event_source_disable_unref(state->timer);
	saved_finish(&state->records);
	free(state->commits);
	free(state->folder);
	free(state->path);
	free(state);
}

const struct saved_list *state_saved(const struct state *state)
{
	return &state->records;
}

void state_note(struct state *state, const struct saved *edit)
{
	if (!saved_edit(&state->records, edit))
		return;
	if (!state->has_notes || state->notes_due == NEVER)
		state->notes_due =
			MAX(clock_now() + NOTE_DELAY, state->notes_written_at + NOTE_INTERVAL);
	state->has_notes = true;
	plan_write(state);
}

unsigned state_commit(struct state *state, const struct saved *edit)
{
	const struct saved *old = saved_find(&state->records, edit->key);
	bool is_on_disk = old && old->note == edit->note &&
	                  strcmp(old->request, edit->request) == 0 && !state->job &&
	                  !state->has_notes && !has_queued_commit(state);

	state->last_ticket = MAX(state->last_ticket + 1, 1);
	*ARRAY_ADD(state->commits, state->commit_count) = (struct commit){
		state->last_ticket,
		{xstrdup(edit->key), edit->note, xstrdup(edit->request)},
		.result = is_on_disk ? COMMIT_DONE : COMMIT_PENDING,
	};
	plan_write(state);
	return state->last_ticket;
}

static struct commit *find_commit(const struct state *state, unsigned ticket)
{
	struct commit *commit = state->commits;

	while (commit->ticket != ticket)
		commit++;
	return commit;
}

enum commit_result state_result(const struct state *state, unsigned ticket)
{
	return find_commit(state, ticket)->result;
}

void state_confirm(struct state *state, unsigned ticket)
{
	state_note(state, &find_commit(state, ticket)->edit);
}

void state_forget(struct state *state, unsigned ticket)
{
	struct commit *commit = find_commit(state, ticket);

	free(commit->edit.key);
	free(commit->edit.request);
	memmove(commit, commit + 1,
	        (state->commits + --state->commit_count - commit) * sizeof(*commit));
}

const char *state_error(const struct state *state)
{
	return *state->error.text ? state->error.text : NULL;
}
