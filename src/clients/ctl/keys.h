/* `leddispctl keys`, which prints key presses as they happen. */
#pragma once

#include "clients/ctl/arguments.h"

enum exit_status keys_run(struct client *client, const struct arguments *arguments);
