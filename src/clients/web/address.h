/* Addresses as in a URL, such as 127.0.0.1:5450 and [::1]. Pure: nothing is looked up. */
#pragma once

#include <netinet/in.h>

#include "util/error.h"

#define DEFAULT_PORT 5450
#define HOST_SIZE 256

union address {
	struct sockaddr any;
	struct sockaddr_in v4;
	struct sockaddr_in6 v6;
};

/* Splits HOST or HOST:PORT. An IPv6 address keeps its brackets. */
bool address_split(const char *text, char host[HOST_SIZE], unsigned *port, struct error *error);

/* The host must be a numeric address, or localhost. */
bool address_parse(const char *text, union address *address, struct error *error);

/* The HOST[:PORT] of an origin such as https://pi.lan:8443, or NULL if it is none. */
const char *address_of_origin(const char *origin);

bool address_is_loopback(const union address *address);
unsigned address_port(const union address *address);

/* The caller frees the result. */
char *address_format(const union address *address);
