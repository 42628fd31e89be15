/* Subcommands for messages that take more than one request, or a request that takes long. */
#pragma once

#include "ctl/arguments.h"

enum exit_status post_run(struct client *client, const struct arguments *arguments);
enum exit_status wait_run(struct client *client, const struct arguments *arguments);

/* In transfer.c: stored messages to and from text files. */
enum exit_status export_run(struct client *client, const struct arguments *arguments);
enum exit_status import_run(struct client *client, const struct arguments *arguments);
