#include "clients/web/guard.h"

#include "clients/web/token.h"
#include "util/alloc.h"
#include "util/parse.h"

static bool is_loopback(const char *host)
{
	union address address;
	struct error ignored;

	return address_parse(host, &address, &ignored) && address_is_loopback(&address);
}

/* The port may be any, since a tunnel or a proxy changes it. */
static bool is_named(const struct options *options, const char *host)
{
	char name[HOST_SIZE];
	struct error ignored;
	unsigned port;

	if (!address_split(host, name, &port, &ignored))
		return false;
	FOR_EACH(known, options->names, options->name_count)
		if (strcasecmp(name, *known) == 0)
			return true;
	return false;
}

static bool is_origin_host(const struct incoming *incoming)
{
	const char *host = address_of_origin(incoming_header(incoming, "origin"));

	return host && strcasecmp(host, text_at(incoming->headers, "host")) == 0;
}

/*
 * Browsers say which site asks, in Origin and Sec-Fetch-Site; other clients send neither. Behind a
 * proxy, Host may differ from the page's own Origin, and without TLS there is no Sec-Fetch-Site.
 * The page therefore adds X-Requested-With, which a browser lets no other origin send without a
 * permission that this server never gives.
 */
static bool is_same_origin(const struct incoming *incoming)
{
	const char *site = incoming_header(incoming, "sec-fetch-site");
	bool is_own = !incoming_header(incoming, "origin") || is_origin_host(incoming);

	if (site)
		return strcmp(site, "same-origin") == 0 || (strcmp(site, "none") == 0 && is_own);
	return is_own || incoming_header(incoming, "x-requested-with");
}

/* nginx adds no header unless it is told to, but speaks HTTP/1.0 and still asks to close. */
static bool has_come_through_proxy(const struct incoming *incoming)
{
	static const char *const marks[] = {"forwarded",        "via",       "x-forwarded-for",
	                                    "x-forwarded-host", "x-real-ip", "x-forwarded-proto"};

	FOR_EACH(mark, marks, ARRAY_SIZE(marks))
		if (incoming_header(incoming, *mark))
			return true;
	if (incoming_header(incoming, "origin") && is_same_origin(incoming) &&
	    !is_origin_host(incoming))
		return true;
	return incoming->is_http_1_0 &&
	       strcasecmp(text_at(incoming->headers, "connection"), "close") == 0;
}

/* A proxy adds its client to whatever list that client sent, so every address counts. */
static bool is_forwarded_for_loopback(const struct incoming *incoming)
{
	char *list = xstrdup(text_at(incoming->headers, "x-forwarded-for")), *rest = list;
	const char *client = parse_item(&rest);
	bool is_local = client;

	for (; client; client = parse_item(&rest))
		is_local &= is_loopback(client) || strcmp(client, "::1") == 0;
	free(list);
	return is_local;
}

/*
 * Whether a loopback address in Host means that the client is on this machine. A proxy that has put
 * our own port there was not set up to pass on who asks, so its X-Forwarded-For may be forged.
 */
static bool is_local(const union address *own, const struct incoming *incoming, const char *host)
{
	const char *colon = strrchr(host, ':');
	bool has_own_port = colon && strtoul(colon + 1, NULL, 10) == address_port(own);

	return !has_come_through_proxy(incoming) ||
	       (!has_own_port && is_forwarded_for_loopback(incoming));
}

/* Another site can point a name of its own at this address, and would then count as our origin. */
static struct answer check_host(const struct options *options, const union address *own,
                                const struct incoming *incoming, const char *host)
{
	if (options->token || is_named(options, host))
		return (struct answer){0};
	if (!is_loopback(host))
		return answer_error("host",
		                    "this server is not known as \"%.100s\"; give leddisp-web a "
		                    "token, or the name with --name",
		                    host);
	if (!is_local(own, incoming, host))
		return answer_error("host",
		                    "a proxy has passed this on, so anyone may have sent it; "
		                    "give leddisp-web a token. See PROXIES in leddisp-web(8)");
	return (struct answer){0};
}

struct answer guard_admit(const struct options *options, const union address *own,
                          const struct incoming *incoming, enum area area)
{
	const char *host = text_at(incoming->headers, "host"), *token = options->token;
	struct answer refusal = check_host(options, own, incoming, host);

	if (refusal.body || area == AREA_PAGE)
		return refusal;
	if (!is_same_origin(incoming))
		return answer_error("origin", "pages of other sites may not use this API");
	if (!token || token_is_in_headers(token, incoming) ||
	    (area == AREA_HOOK && token_is_from_sender(token, incoming)))
		return (struct answer){0};
	return answer_error("token", "send the token, as \"Authorization: Bearer TOKEN\" or as the "
	                             "password of any user");
}
