/* Accepts clients, cuts what they send into requests, and sends the answers. It never blocks. */
#pragma once

#include "control/request.h"

struct server;

/* The listening descriptor and `control` stay the caller's. */
struct server *server_create(sd_event *event, int listener_fd, struct control *control);

/* Lets the requests that wait try again, from the event loop. Accepts NULL. */
void server_wake(struct server *server);
void server_destroy(struct server *server);
