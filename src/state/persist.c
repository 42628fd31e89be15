#include "state/persist.h"

#include <string.h>

#include "state/restore.h"
#include "state/snapshot.h"
#include "util/alloc.h"
#include "util/log.h"
#include "util/loop.h"

/* Snapshots that hold no new alert are written at once, but after a burst only at this interval. */
#define SNAPSHOT_BURST 30
#define SNAPSHOT_INTERVAL (500 * MILLISECOND)

struct persist {
	struct app *app;
	struct saved_list waiting; /* read or set aside, and not applied yet */

	struct state *state;
	struct saved_list on_disk, on_its_way; /* the keys of the kept messages in the state file */

	char *snapshot_path;
	struct state_checksums known;
	unsigned unsaved;     /* the changes that the snapshot lacks */
	nsec_t next_snapshot; /* the earliest that the burst allows */
	sd_event_source *timer;
	struct error error;
};

/* What waits goes first, so that a live record of the same key wins over it. */
static void dump(const struct persist *persist, bool is_snapshot, struct saved_list *records)
{
	FOR_EACH(record, persist->waiting.items, persist->waiting.count)
		if (is_snapshot || record_is_setting(record))
			saved_add(records, record);
	records_dump(persist->app, is_snapshot, records);
}

static void write_snapshot(struct persist *persist)
{
	struct saved_list records = {0};
	struct error error = {0};
	nsec_t now = clock_now();

	dump(persist, true, &records);
	if (snapshot_write(persist->snapshot_path, &persist->known, &records, &error))
		error = (struct error){0};
	else if (strcmp(error.text, persist->error.text) != 0)
		log_error("%s; messages and values will not outlast a restart", error.text);
	saved_finish(&records);
	persist->error = error;
	persist->unsaved = 0;
	persist->next_snapshot =
		CLAMP(persist->next_snapshot, now - SNAPSHOT_BURST * SNAPSHOT_INTERVAL, now) +
		SNAPSHOT_INTERVAL;
	loop_set_timer(persist->timer, NEVER);
}

static int on_timer(sd_event_source *timer UNUSED, uint64_t usec UNUSED, void *persist)
{
	write_snapshot(persist);
	return 0;
}

void persist_note(struct persist *persist, unsigned changes)
{
	if (changes & CHANGE_SETTING)
		state_save_soon(persist->state);

	changes &= CHANGE_SNAPSHOT | CHANGE_ALERT | CHANGE_SETTING;
	if (!(changes & ~persist->unsaved))
		return;
	persist->unsaved |= changes;
	loop_set_timer(persist->timer,
	               persist->unsaved & CHANGE_ALERT ? 0 : persist->next_snapshot);
}

void persist_commit(struct persist *persist)
{
	if (persist->unsaved & CHANGE_ALERT ||
	    (persist->unsaved && clock_now() >= persist->next_snapshot))
		write_snapshot(persist);
}

/* Adds the keys that the list lacks. */
static void note_kept_messages(struct saved_list *keys, const struct saved_list *records)
{
	char nothing[] = "";

	FOR_EACH(record, records->items, records->count)
		if (strncmp(record->key, "post ", 5) == 0 && !saved_has(keys, record->key))
			saved_add(keys, &(struct saved){record->key, 0, nothing});
}

static void dump_settings(void *data, struct saved_list *records)
{
	struct persist *persist = data;

	dump(persist, false, records);
	note_kept_messages(&persist->on_its_way, records);
}

static void on_writing(void *data, uint32_t checksum)
{
	struct persist *persist = data;
	uint32_t *known = persist->known.all;

	memmove(&known[2], &known[1], (KNOWN_STATE_FILES - 2) * sizeof(*known));
	known[1] = checksum;
	write_snapshot(persist);
}

static void know_only_the_present_file(struct persist *persist)
{
	FOR_EACH(checksum, persist->known.all, KNOWN_STATE_FILES)
		*checksum = state_checksum(persist->state);
}

static void on_written(void *data, bool ok)
{
	struct persist *persist = data;

	/* After a failure there is no telling which file is there. */
	if (ok) {
		know_only_the_present_file(persist);
		saved_finish(&persist->on_disk);
	}
	note_kept_messages(&persist->on_disk, &persist->on_its_way);
	saved_finish(&persist->on_its_way);
	app_notify(persist->app, CHANGE_NEWS);
}

bool persist_may_have_message(const struct persist *persist, const struct target *target,
                              const char *name)
{
	if (!persist->on_disk.count && !persist->on_its_way.count)
		return false;

	char *key = xasprintf("post %s.%s %s", target->display->config->name,
	                      target->zone->surface->name, name);
	bool is_there = saved_has(&persist->on_disk, key) || saved_has(&persist->on_its_way, key);

	free(key);
	return is_there;
}

static bool knows_state_file(const struct persist *persist)
{
	FOR_EACH(checksum, persist->known.all, KNOWN_STATE_FILES)
		if (*checksum == state_checksum(persist->state))
			return true;
	return false;
}

struct persist *persist_open(struct app *app, const struct persist_options *options)
{
	struct persist *persist = xcalloc(1, sizeof(*persist));
	struct state_hooks hooks = {dump_settings, on_writing, on_written, persist};
	struct saved_list settings = {0}, snapshot = {0};
	enum state_found found;

	persist->app = app;
	persist->timer = loop_add_timer(app->event, on_timer, persist);
	persist->snapshot_path = xasprintf("%s.snapshot", options->socket);
	persist->state = state_open(app->event, options->state_folder, hooks, &settings, &found);

	/*
	 * The snapshot has the settings too. But if it does not know the state file, that has come
	 * from a backup or another release, and its settings win.
	 */
	bool has_snapshot = !options->is_fresh &&
	                    snapshot_read(persist->snapshot_path, &persist->known, &snapshot);
	bool is_all = has_snapshot && (found == STATE_LOST || knows_state_file(persist));

	for (size_t i = 0; !is_all && i < settings.count; i++)
		saved_add(&persist->waiting, &settings.items[i]);
	FOR_EACH(record, snapshot.items, snapshot.count)
		if (is_all || !record_is_setting(record))
			saved_add(&persist->waiting, record);
	note_kept_messages(&persist->on_disk, &settings);
	saved_finish(&snapshot);
	saved_finish(&settings);
	know_only_the_present_file(persist);
	return persist;
}

void persist_close(struct persist *persist)
{
	state_close(persist->state);
	write_snapshot(persist);
	sd_event_source_disable_unref(persist->timer);
	saved_finish(&persist->waiting);
	saved_finish(&persist->on_disk);
	saved_finish(&persist->on_its_way);
	free(persist->snapshot_path);
	free(persist);
}

void persist_set_aside(struct persist *persist, const struct config *config)
{
	records_dump_leaving(persist->app, config, &persist->waiting);
}

void persist_restore(struct persist *persist)
{
	records_restore(persist->app, &persist->waiting);
	persist_note(persist, CHANGE_ALERT | CHANGE_SETTING);
}

/* Forgets the waiting messages of one display and name, or with NULL all. */
static void forget_waiting(struct persist *persist, const char *display, const char *name)
{
	struct saved_list rest = {0};

	FOR_EACH(record, persist->waiting.items, persist->waiting.count)
		if (!record_is_message(record, display, name))
			saved_add(&rest, record);
	if (rest.count != persist->waiting.count)
		persist_note(persist, CHANGE_ALERT | CHANGE_SETTING);
	saved_finish(&persist->waiting);
	persist->waiting = rest;
}

void persist_forget_messages(struct persist *persist)
{
	forget_waiting(persist, NULL, NULL);
	persist_note(persist, CHANGE_ALERT | CHANGE_SETTING);
}

void persist_forget_message(struct persist *persist, const struct display *display,
                            const char *name)
{
	/* Every zone has a main message of its own, so that name says nothing about the others. */
	if (strcasecmp(name, MAIN_MESSAGE) == 0)
		return;
	FOR_EACH(record, persist->waiting.items, persist->waiting.count) {
		if (record_is_message(record, display->config->name, name)) {
			forget_waiting(persist, display->config->name, name);
			return;
		}
	}
}

struct state *persist_state(const struct persist *persist)
{
	return persist->state;
}

const char *persist_error(const struct persist *persist)
{
	const char *error = state_error(persist->state);

	return error ? error : *persist->error.text ? persist->error.text : NULL;
}
