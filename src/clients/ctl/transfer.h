/*
 * The subcommands that carry stored messages to and from text files. Such a file has a line
 * `N: TEMPLATE` or `N deleted: TEMPLATE` for each, and comment lines that start with #. A file of
 * one message is just its template. web/page/file.js reads and writes the same in a browser.
 */
#pragma once

#include "clients/ctl/arguments.h"

enum exit_status export_run(struct client *client, const struct arguments *arguments);
enum exit_status import_run(struct client *client, const struct arguments *arguments);
