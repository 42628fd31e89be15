/* What --help and the help subcommand print. */
#pragma once

#include "clients/ctl/arguments.h"

/* The usage of one command, or with NULL the whole help. */
void help_print(const struct command *command);

enum exit_status help_run(struct client *client, const struct arguments *arguments);
