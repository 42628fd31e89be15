/* The command line, checked against the table of subcommands and turned into a request. Pure. */
#pragma once

#include "clients/ctl/commands.h"

enum colour_choice {
	COLOUR_AUTO,
	COLOUR_ALWAYS,
	COLOUR_NEVER,
};

/* Its strings point into argv. */
struct arguments {
	const struct command *command; /* NULL to read standard input */
	const char *socket;            /* NULL unless given */
	const char *target;            /* NULL unless given */
	enum colour_choice colour;
	bool wants_help, wants_version, wants_json, wants_prompt, wants_wait;
	const char **operands;
	size_t operand_count;
	struct buffer keys; /* the command's own options, as they are sent */
};

/* `argv` ends with NULL and leaves out the program. Call arguments_finish even after a failure. */
bool arguments_parse(struct arguments *arguments, const char *const *argv, struct error *error);
void arguments_finish(struct arguments *arguments);

/* The request that they ask for, which the caller frees. */
char *arguments_request(const struct arguments *arguments);

/* Adds the one-line usage of a command, with every option that it takes. */
void arguments_usage(const struct command *command, struct buffer *out);
