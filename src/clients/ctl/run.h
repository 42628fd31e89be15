/* Runs a subcommand that is one request, and reports failures in one manner for all. */
#pragma once

#include "clients/ctl/arguments.h"

enum exit_status run_request(struct client *client, const struct arguments *arguments);

/* Unless the outcome is OK, puts the reply on standard error. Returns the status to exit with. */
enum exit_status report_outcome(enum outcome outcome, const struct reply *reply);

/* One line on standard error after the program's name, without control characters. */
PRINTF(1, 2) void print_error(const char *format, ...);
