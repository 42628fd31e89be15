/* The table of verbs, and the handling of one request from its line to its answer. */
#pragma once

#include "control/request.h"

/* Handles a line without its end, and adds the answer to `reply` unless the client has to wait. */
void request_handle(struct app *app, const char *line, struct client *client, struct buffer *reply);

/* To be called before answers are sent: saves the alerts that were raised or ended. */
void request_commit(struct app *app);

/* Undoes what lasts only as long as the client, and gives up on any reply that is held for it. */
void request_forget_client(struct app *app, struct client *client);
