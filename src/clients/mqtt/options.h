/* The command line of leddisp-mqtt, and the password that it points to. */
#pragma once

#include <stdbool.h>

#include "clients/mqtt/sensor.h"
#include "util/parse.h"

#define EXIT_USAGE 2

/* Stands in a topic in place of a node's name, to reach them all. */
#define ALL_NODES "all"

struct options {
	const char *socket; /* NULL for the default */
	const char *host;
	unsigned port;
	char node[NAME_SIZE];
	const char *user; /* or NULL */
	char *password;   /* or NULL */
	bool uses_tls;
	const char *ca_file; /* NULL for the system's store */
	const char *discovery_prefix;
	bool has_discovery;
	struct sensor *sensors;
	size_t sensor_count;
	nsec_t value_ttl;
};

/* Returns -1 to go on, or else the exit status. Either way the caller calls options_finish. */
int options_parse(struct options *options, int argc, char **argv);
void options_finish(struct options *options);
