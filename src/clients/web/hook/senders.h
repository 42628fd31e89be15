/* Tells monitoring tools apart by the shape of what they send, and reads their reports. Pure. */
#pragma once

#include "clients/web/hook/report.h"
#include "clients/web/incoming.h"

/*
 * Adds to the reports, which the caller finishes whatever the result. There may be none. Returns
 * NULL, or else the API's code for the error.
 */
const char *senders_parse(struct reports *reports, const struct incoming *incoming,
                          struct error *error);
