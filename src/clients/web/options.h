/* The command line and the token. What parses is safe to listen with. For the main thread. */
#pragma once

#include <stddef.h>

#include "clients/web/address.h"
#include "util/buffer.h"

#define EXIT_USAGE 2

/* Owns the token, the buffer and the array of names; the other strings are those of argv. */
struct options {
	const char *socket; /* NULL for the client's default */
	const char *listen;
	union address address;
	char *token; /* NULL if there is none */
	const char **names;
	size_t name_count;
	struct buffer frame_ancestors; /* origins, each after a blank */
};

/* Returns -1 to go on, or else the exit status. Either way the caller calls options_finish. */
int options_parse(struct options *options, int argc, char **argv);
void options_finish(struct options *options);
