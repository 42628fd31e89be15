/*
 * Decides from its headers whether a request may be served. A header that is absent is NULL. Any
 * thread may call.
 */
#pragma once

#include "clients/web/options.h"

/* Another site can point a name of its own at this address, and would then count as our origin. */
bool guard_knows_host(const struct options *options, const char *host);

/* Browsers say which site asks, in Origin and Sec-Fetch-Site. Other clients send neither. */
bool guard_is_same_origin(const char *host, const char *origin, const char *fetch_site);

bool guard_is_authorised(const struct options *options, const char *authorization);
