/* The command line of leddispd. */
#pragma once

#include <stdbool.h>

#define EXIT_USAGE 2

enum action {
	ACTION_RUN,
	ACTION_CHECK,
	ACTION_BLANK,
};

struct options {
	enum action action;
	const char *config, *socket, *state_dir;
	const char *trace; /* or NULL */
	bool is_virtual;
	bool is_after_exit;
};

/* Returns -1 to go on, or the status to exit with after --help, --version or a mistake. */
int options_parse(struct options *options, int argc, char **argv);
