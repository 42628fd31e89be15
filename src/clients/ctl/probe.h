/*
 * The subcommands that check a display's wiring. They use the probe request, which the daemon
 * undoes when the connection ends, so the content returns however they stop.
 */
#pragma once

#include "clients/ctl/arguments.h"

enum exit_status selftest_run(struct client *client, const struct arguments *arguments);
enum exit_status map_run(struct client *client, const struct arguments *arguments);
