/* Shows each line of standard input as it arrives, until the input ends. */
#pragma once

#include "clients/ctl/arguments.h"

enum exit_status stream_run(struct client *client, const struct arguments *arguments);
