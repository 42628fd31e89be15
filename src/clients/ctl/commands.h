/* The table of subcommands, which drives the parsing of arguments, the requests and the help. */
#pragma once

#include <stdbool.h>

#include "clients/common/client.h"

enum exit_status {
	EXIT_DONE,
	EXIT_REFUSED,
	EXIT_USAGE,
	EXIT_UNREACHABLE,
};

enum command_flag {
	TAKES_TARGET = BIT(0), /* -d, or else "-", follows the verb */
	TAKES_FILTER = BIT(1), /* -d follows the verb if it is given */
	TAKES_JSON = BIT(2),
	TAKES_COLOUR = BIT(3),
	TAKES_TYPE = BIT(4),
	TAKES_WAIT = BIT(5),
};

struct arguments;

/* A row needs no code: its name is sent as the verb, and what comes back is printed. */
struct command {
	const char *name;
	/*
	 * The operands, which also say how many there may be: [optional], repeated... A last one
	 * named TEXT is the rest of the command line, sent literally.
	 */
	const char *operands;
	const char *summary;
	unsigned flags;
	/*
	 * Blank-separated: each makes an option --KEY VALUE, sent as KEY=VALUE before any TEXT. One
	 * that ends with ? is a switch, sent as KEY=yes.
	 */
	const char *keys;
	/* Lays out the reply's data lines for people. */
	void (*report)(const char *data, struct buffer *out);
	/* For a subcommand that is more than one request. */
	enum exit_status (*run)(struct client *client, const struct arguments *arguments);
	const char *heading; /* in the help, if it is the first of a group */
};

/* Ends with a row whose name is NULL. */
extern const struct command commands[];

/* The error suggests the likely word. */
const struct command *command_find(const char *name, struct error *error);
