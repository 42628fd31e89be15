/* Stands in for a client's connection: it records each request, and answers OK. */
#pragma once

#include "util/buffer.h"

struct fake_client {
	struct buffer requests; /* a line for each */
	const char *reply_data;
	unsigned errors; /* the calls of print_error */
};

extern struct fake_client fake_client;

/* Forgets what was recorded. Each reply from now on has that data. */
void fake_client_reset(const char *reply_data);

/* Steps over the requests that start so, and returns the rest. */
const char *skip_requests(const char *lines, const char *start);
