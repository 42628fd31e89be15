/* Subcommands for messages that take more than one request, or a request that takes long. */
#pragma once

#include "clients/ctl/arguments.h"

enum exit_status post_run(struct client *client, const struct arguments *arguments);
enum exit_status wait_run(struct client *client, const struct arguments *arguments);
