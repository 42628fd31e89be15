/* Accepts clients, cuts what they send into requests, and sends the answers. It never blocks. */
#pragma once

#include "app/app.h"

struct server;

/* The listening descriptor and the app stay the caller's. */
struct server *server_create(struct app *app, int listener_fd);

/* Lets the requests that wait try again, from the event loop. Accepts NULL. */
void server_wake(struct server *server);
void server_destroy(struct server *server);
