/* The command line of leddispd. */
#pragma once

#include <stdbool.h>

#define EXIT_USAGE 2

enum action {
	ACTION_RUN,
	ACTION_CHECK,
	ACTION_BLANK,
	ACTION_DETECT,
	ACTION_LIST_PANELS,
	ACTION_EXAMPLE,
};

struct options {
	enum action action;
	const char *config, *socket, *state_dir;
	const char *trace; /* or NULL */
	const char *panel; /* for ACTION_EXAMPLE */
	bool is_fresh;
	bool is_virtual;
	bool probes;
	bool is_after_exit;
};

/* Returns -1 to go on, or the status to exit with after --help, --version or a mistake. */
int options_parse(struct options *options, int argc, char **argv);
