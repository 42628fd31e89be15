/* The subcommands that draw the displays: once, or until the user ends it. */
#pragma once

#include "clients/ctl/arguments.h"

enum exit_status show_run(struct client *client, const struct arguments *arguments);
enum exit_status watch_run(struct client *client, const struct arguments *arguments);
