#include "clients/web/address.h"

#include <arpa/inet.h>
#include <stdio.h>
#include <string.h>

#include "clients/web/incoming.h"
#include "util/alloc.h"
#include "util/parse.h"

bool address_split(const char *text, char host[HOST_SIZE], unsigned *port, struct error *error)
{
	const char *bracket = *text == '[' ? strchr(text, ']') : NULL;
	size_t length = bracket ? (size_t)(bracket + 1 - text) : strcspn(text, ":");

	if (length == 0 || length >= HOST_SIZE || (text[length] && text[length] != ':'))
		return fail(error, "write an address as 127.0.0.1, 127.0.0.1:80 or [::1]:80");
	snprintf(host, HOST_SIZE, "%.*s", (int)length, text);
	*port = DEFAULT_PORT;
	return !text[length] || parse_unsigned(text + length + 1, 0, UINT16_MAX, port, error);
}

bool address_parse(const char *text, union address *address, struct error *error)
{
	char host[HOST_SIZE];
	unsigned port;
	int found;

	if (!address_split(text, host, &port, error))
		return false;
	if (*host == '[') {
		host[strcspn(host, "]")] = '\0';
		address->v6 =
			(struct sockaddr_in6){.sin6_family = AF_INET6, .sin6_port = htons(port)};
		found = strchr(text, ']') && inet_pton(AF_INET6, host + 1, &address->v6.sin6_addr);
	} else {
		address->v4 = (struct sockaddr_in){.sin_family = AF_INET,
		                                   .sin_port = htons(port),
		                                   .sin_addr = {htonl(INADDR_LOOPBACK)}};
		found = strcasecmp(host, "localhost") == 0 ||
		        inet_pton(AF_INET, host, &address->v4.sin_addr);
	}
	return found || fail(error, "write a numeric address, as 127.0.0.1:80 or [::1]:80");
}

const char *address_of_origin(const char *origin)
{
	const char *rest = after_prefix(origin, "http://");

	return rest ? rest : after_prefix(origin, "https://");
}

bool address_is_loopback(const union address *address)
{
	if (address->any.sa_family == AF_INET6)
		return IN6_IS_ADDR_LOOPBACK(&address->v6.sin6_addr);
	return ntohl(address->v4.sin_addr.s_addr) >> IN_CLASSA_NSHIFT == IN_LOOPBACKNET;
}

unsigned address_port(const union address *address)
{
	return ntohs(address->any.sa_family == AF_INET6 ? address->v6.sin6_port
	                                                : address->v4.sin_port);
}

char *address_format(const union address *address)
{
	char host[INET6_ADDRSTRLEN];

	if (address->any.sa_family == AF_INET6)
		return xasprintf("[%s]:%u",
		                 inet_ntop(AF_INET6, &address->v6.sin6_addr, host, sizeof(host)),
		                 address_port(address));
	return xasprintf("%s:%u", inet_ntop(AF_INET, &address->v4.sin_addr, host, sizeof(host)),
	                 address_port(address));
}
