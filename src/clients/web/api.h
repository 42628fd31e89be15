/* The JSON API: each action is one request of leddisp-protocol(7). Any thread may call. */
#pragma once

#include "clients/web/relay.h"

/* `name` is what follows /api/, and `arguments` an object, which stays the caller's. */
struct answer api_call(struct relay *relay, const char *method, const char *name,
                       json_t *arguments);

/* The methods that the name takes, as an Allow header lists them, or NULL if there is no such. */
const char *api_methods(const char *name);

/* Whether the action `post` takes this key as an option of its message. */
bool api_is_message_option(const char *key);
