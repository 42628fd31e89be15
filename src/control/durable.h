/*
 * Requests that are answered only once they are in the state file. Each is applied once, at once;
 * then its reply is held back until the write has ended, or for SAVE_TIMEOUT at most.
 */
#pragma once

#include "control/request.h"

/*
 * For `return durable_hold(...)` in a handler that has applied its request. With `needs_disk` a
 * failed write makes the reply an error, though the request stays applied.
 */
bool durable_hold(struct request *request, bool needs_disk);

/*
 * Changes a stored message, and undoes that if it cannot be saved. So that no undo can overwrite a
 * later change, a handler first calls durable_await_turn, and returns false if that does.
 */
bool durable_await_turn(struct request *request);
bool durable_store(struct request *request, unsigned number, const char *text, bool is_deleted);

/* Takes the place of the handler while a reply is held. */
bool durable_conclude(struct request *request);

/* Whether the client's request has to be seen to its end even if nobody reads the reply. */
bool durable_is_unfinished(const struct client *client);

/* Forgets the held reply. The request stays applied. */
void durable_release(struct app *app, struct client *client);
