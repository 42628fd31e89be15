/* Puts the app, its files and its keys together: all of the daemon but its socket and signals. */
#pragma once

#include "app/app.h"
#include "state/persist.h"

/* Reads the files. Nothing shows until core_configure. */
void core_start(struct app *app, sd_event *event, struct trace *trace,
                const struct persist_options *files);

/* Applies the first config, or a new one, and destroys it. */
void core_configure(struct app *app, struct config *config);

/* Saves, and switches the displays off. Returns false if one may still be lit. */
bool core_stop(struct app *app);
