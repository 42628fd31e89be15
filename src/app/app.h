/*
 * Everything that the daemon knows, in one place, and what involves more than one part of it. For
 * the main thread. Memory is the only truth: the files of state/ are copies of it.
 */
#pragma once

#include "display/displays.h"

struct app {
	sd_event *event;
	struct displays displays;
	struct values *values;
	struct stored stored;
	struct rule *rules;
	size_t rule_count;

	/* The folders above keep their parts here. daemon/core.c fills them in. */
	struct persist *persist;
	struct keypad *keypad;
	struct server *server;
	bool (*reload)(void *daemon, struct problems *problems);
	void *daemon;
	nsec_t started;
	unsigned clients;
	uint64_t requests;
	uint32_t news;   /* counts CHANGE_NEWS, wrapping */
	bool is_storing; /* a stored message is being saved, and may yet be undone */

	/* The rest is app.c's. */
	struct observer observer;
	sd_event_source *timer;
	bool has_new_uses; /* of values */
	unsigned values_revision;
};

/* Since a stuck refresh thread may go on using it, `app` must last as long as the program. */
void app_init(struct app *app, sd_event *event, struct trace *trace, struct observer observer);

/* After displays_stop. */
void app_finish(struct app *app);

/* Takes over what it needs of the config. Rules keep their state until app_update. */
void app_configure(struct app *app, struct config *config);

/* Has the values in use read, and runs the rules. It is also called whenever either has changed. */
void app_update(struct app *app);

/* Does that now if it is due, and has the displays take up new readings. */
void app_flush(struct app *app);

void app_notify(struct app *app, unsigned changes);

/*
 * Chooses the stored message of a zone, or with STORED_COUNT none. app_select also removes the main
 * message, which would hide it.
 */
void app_select(struct app *app, struct zone *zone, unsigned number);
void app_restore_selection(struct app *app, struct zone *zone, unsigned number);

/* Takes the slot's written text over, and returns the slot as it was. */
struct stored_slot app_store(struct app *app, unsigned number, char *text, bool is_deleted);
void app_use_stored(struct app *app, bool is_on);
void app_set_autoreset(struct app *app, bool is_on);

/* Takes down all that clients have set, except settings, and lets the rules start afresh. */
void app_forget(struct app *app);

/* The messages that count against MAX_MESSAGES: all that take turns, but `main` and `stored`. */
size_t app_count_messages(const struct app *app);

/* Points `zone` at every zone of every display in turn. */
#define FOR_EACH_ZONE(zone, app)                                                                   \
	for (unsigned zone##_display = 0; zone##_display < (app)->displays.count;                  \
	     zone##_display++)                                                                     \
		FOR_EACH(zone, (app)->displays.all[zone##_display]->content.zones,                 \
		         (app)->displays.all[zone##_display]->content.zone_count)
