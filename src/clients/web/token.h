/* Looks for the token wherever clients put one. Pure. */
#pragma once

#include "clients/web/incoming.h"

/* In Authorization, as a bearer token or a Basic password, or in the page's own header. */
bool token_is_in_headers(const char *token, const struct incoming *incoming);

/* Where Gotify's and ntfy's clients may put it. A query ends up in logs, so only hooks take it. */
bool token_is_from_sender(const char *token, const struct incoming *incoming);
