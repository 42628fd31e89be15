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

#define SOON_DELAY SECOND
#define SOON_INTERVAL (10 * SECOND)
#define EXIT_TIMEOUT (2 * SECOND)

/* What a writing thread has, and gives back. */
struct write {
	struct state *state;
	char *folder, *path, *text;
	uint64_t generation;
	bool ok;
	struct error error;
};

struct state {
	struct state_hooks hooks;
	char *folder, *path;
	char *on_disk; /* the file's text, or NULL after a write has failed */
	uint32_t checksum;

	uint64_t generation;      /* of the records; each change makes a new one */
	uint64_t written, failed; /* the latest whose write has ended so */

	sd_event_source *timer;
	nsec_t due;          /* the next write, or NEVER */
	nsec_t next_soon_at; /* the earliest for one that nobody waits for */
	struct job *job;
	nsec_t job_started;

	bool is_locked; /* an unreadable file is in the way, and must not be overwritten */
	struct error error;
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

static void set_error(struct state *state, const struct error *error)
{
	if (strcmp(state->error.text, error->text) != 0)
		log_error("%s; settings will not outlast a reboot", error->text);
	state->error = *error;
}

/* Takes the text over. */
static void set_on_disk(struct state *state, char *text)
{
	free(state->on_disk);
	state->on_disk = text;
	if (text)
		state->checksum = statefile_checksum(text);
}

static void write_by(struct state *state, nsec_t time)
{
	state->due = MIN(state->due, time);
	loop_set_timer(state->timer, state->job ? NEVER : state->due);
}

/* What has failed is tried again with the next change and on exit, not on a timer. */
static void finish_write(void *data)
{
	struct write *write = data;
	struct state *state = write->state;
	bool ok = write->ok;

	state->job = NULL;
	*(ok ? &state->written : &state->failed) = write->generation;
	set_on_disk(state, ok ? xstrdup(write->text) : NULL);
	if (ok)
		state->error = (struct error){0};
	else
		set_error(state, &write->error);
	write_destroy(write);
	write_by(state, NEVER);
	state->hooks.on_written(state->hooks.data, ok);
}

static void start_write(struct state *state)
{
	struct write *write = xcalloc(1, sizeof(*write));
	struct saved_list records = {0};

	state->hooks.dump(state->hooks.data, &records);
	*write = (struct write){state,
	                        xstrdup(state->folder),
	                        xstrdup(state->path),
	                        statefile_format(STATE_FILE, &records),
	                        state->generation,
	                        .error = state->error};
	saved_finish(&records);
	write->ok = state->on_disk && strcmp(state->on_disk, write->text) == 0;
	if (!write->ok && state->due > 0)
		state->next_soon_at = clock_now() + SOON_INTERVAL;
	state->due = NEVER;
	if (!write->ok && !state->is_locked) {
		state->hooks.on_writing(state->hooks.data, statefile_checksum(write->text));
		state->job_started = clock_now();
		state->job = job_start(sd_event_source_get_event(state->timer), write_file,
		                       finish_write, write);
		if (state->job)
			return;
		error_set(&write->error, "cannot write %s: %s", state->path, strerror(errno));
	}
	finish_write(write);
}

static int on_timer(sd_event_source *timer UNUSED, uint64_t usec UNUSED, void *state)
{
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
		log_error("%s; settings will not outlast a reboot", state->error.text);
	} else {
		log_error("%s; it is set aside as %s", cause, aside);
	}
	free(aside);
}

static enum state_found read_file(struct state *state, struct saved_list *records)
{
	struct error error;

	set_on_disk(state, statefile_format(STATE_FILE, records));
	if (access(state->path, F_OK) < 0 && (errno == ENOENT || errno == ENOTDIR))
		return STATE_READ;

	char *text = textfile_read(state->path, STATEFILE_LIMIT, &error);

	if (text && statefile_parse(STATE_FILE, text, records, &error)) {
		set_on_disk(state, text);
		return STATE_READ;
	}
	if (text)
		error_set(&error, "%s: %s", state->path, error.text);
	free(text);
	set_aside(state, error.text);
	if (state->is_locked)
		set_on_disk(state, NULL);
	return STATE_LOST;
}

struct state *state_open(sd_event *event, const char *folder, struct state_hooks hooks,
                         struct saved_list *records, enum state_found *found)
{
	struct state *state = xcalloc(1, sizeof(*state));

	*state = (struct state){
		.hooks = hooks,
		.folder = xstrdup(folder),
		.path = xasprintf("%s/state", folder),
		.timer = loop_add_timer(event, on_timer, state),
		.due = NEVER,
	};
	*found = read_file(state, records);
	return state;
}

void state_close(struct state *state)
{
	nsec_t deadline = clock_now() + EXIT_TIMEOUT;

	if ((!state->job || job_finish(state->job, deadline)) && state->written < state->generation)
		start_write(state);
	if (state->job && !job_finish(state->job, deadline)) {
		log_error("%s may be out of date: the disk does not answer", state->path);
		job_abandon(state->job, write_destroy);
	}
	sd_event_source_disable_unref(state->timer);
	free(state->on_disk);
	free(state->folder);
	free(state->path);
	free(state);
}

void state_save_soon(struct state *state)
{
	state->generation++;
	if (state->due == NEVER)
		write_by(state, MAX(clock_now() + SOON_DELAY, state->next_soon_at));
}

uint64_t state_save_now(struct state *state)
{
	write_by(state, 0);
	return ++state->generation;
}

static bool is_stuck(const struct state *state)
{
	return state->job && clock_now() >= state->job_started + SAVE_TIMEOUT;
}

enum save_result state_result(const struct state *state, uint64_t generation)
{
	if (state->written >= generation)
		return SAVE_DONE;
	return state->failed >= generation || is_stuck(state) ? SAVE_FAILED : SAVE_PENDING;
}

const char *state_error(struct state *state)
{
	struct error error;

	if (is_stuck(state)) {
		error_set(&error, "cannot write %s: the disk does not answer", state->path);
		set_error(state, &error);
	}
	return *state->error.text ? state->error.text : NULL;
}

uint32_t state_checksum(const struct state *state)
{
	return state->checksum;
}
