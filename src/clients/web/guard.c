#include "clients/web/guard.h"

#include <string.h>
#include <unistd.h>

/* What follows the prefix, in any letter case, or NULL. */
static const char *after(const char *text, const char *prefix)
{
	return strncasecmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

static bool is_own_name(const char *name)
{
	char own[HOST_SIZE];
	const char *rest = gethostname(own, sizeof(own)) == 0 ? after(name, own) : NULL;

	return rest && (!*rest || strcasecmp(rest, ".local") == 0);
}

bool guard_knows_host(const struct options *options, const char *host)
{
	char name[HOST_SIZE];
	union address address;
	struct error ignored;
	unsigned port;

	/* The port may be any, since an SSH tunnel changes it. */
	if (!host || !address_split(host, name, &port, &ignored))
		return false;
	if (address_parse(host, &address, &ignored))
		return options->token || address_is_loopback(&address);
	for (size_t i = 0; i < options->name_count; i++)
		if (strcasecmp(name, options->names[i]) == 0)
			return true;

	/* Anyone on the network can answer for these names, so they need the token behind them. */
	return options->token && is_own_name(name);
}

bool guard_is_same_origin(const char *host, const char *origin, const char *fetch_site)
{
	if (fetch_site && strcmp(fetch_site, "same-origin") != 0 && strcmp(fetch_site, "none") != 0)
		return false;
	if (!origin)
		return true;

	const char *rest = after(origin, "http://");

	if (!rest)
		rest = after(origin, "https://");
	return rest && strcasecmp(rest, host) == 0;
}

/* The time taken depends on the length of the guess, and not on how much of it is right. */
static bool is_secret(const char *guess, const char *secret)
{
	size_t length = strlen(guess), secret_length = strlen(secret);
	volatile size_t difference = length ^ secret_length;

	for (size_t i = 0; i < length; i++)
		difference |= (unsigned char)(guess[i] ^ secret[i % secret_length]);
	return difference == 0;
}

bool guard_is_authorised(const struct options *options, const char *authorization)
{
	const char *guess = authorization ? after(authorization, "Bearer ") : NULL;

	return !options->token || (guess && is_secret(guess, options->token));
}
