#include "clients/mqtt/backoff.h"

#include <string.h>

#include "util/log.h"

#define FIRST_DELAY (100 * MILLISECOND)

void backoff_succeed(struct backoff *backoff)
{
	backoff->connected = clock_now();
	*backoff->cause.text = '\0';
}

nsec_t backoff_fail(struct backoff *backoff, const char *cause)
{
	nsec_t now = clock_now();

	/* A peer that accepts each connection and then drops it has not recovered. */
	if (backoff->connected && now - backoff->connected > backoff->longest)
		backoff->delay = 0;
	backoff->connected = 0;
	backoff->delay = CLAMP(2 * backoff->delay, FIRST_DELAY, backoff->longest);

	if (strcmp(cause, backoff->cause.text) != 0)
		log_warning("%s", cause);
	error_set(&backoff->cause, "%s", cause);
	return now + backoff->delay;
}
