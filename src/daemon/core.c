#include "daemon/core.h"

#include "control/server.h"
#include "menu/keypad.h"

static void on_change(void *data, unsigned changes)
{
	struct app *app = data;

	if (app->persist)
		persist_note(app->persist, changes);
	if (changes & CHANGE_NEWS)
		server_wake(app->server);
}

void core_start(struct app *app, sd_event *event, struct trace *trace,
                const struct persist_options *files)
{
	app_init(app, event, trace, (struct observer){on_change, app});
	app->persist = persist_open(app, files);
	app->keypad = keypad_create(app);
}

void core_configure(struct app *app, struct config *config)
{
	persist_set_aside(app->persist, config);
	app_configure(app, config);
	keypad_configure(app->keypad, &config->keypad);
	config_destroy(config);
	persist_restore(app->persist);
	app_update(app);
}

bool core_stop(struct app *app)
{
	struct persist *persist = app->persist;

	keypad_destroy(app->keypad);

	/* The lights go out first, since the disk may keep us waiting. */
	bool is_dark = displays_stop(&app->displays);

	app->persist = NULL;
	persist_close(persist);
	app_finish(app);
	return is_dark;
}
