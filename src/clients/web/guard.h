/* Decides from its headers whether a request may be served. Any thread may call. */
#pragma once

#include "clients/web/incoming.h"
#include "clients/web/options.h"
#include "clients/web/relay.h"

enum area {
	AREA_PAGE, /* whose files hold no secret */
	AREA_API,
	AREA_HOOK,
};

/* The answer has no body if the request may go on. `own` is where the server listens. */
struct answer guard_admit(const struct options *options, const union address *own,
                          const struct incoming *incoming, enum area area);
