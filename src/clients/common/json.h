/* The protocol in JSON, the same for every client. Pure. The caller owns each result. */
#pragma once

#include <jansson.h>

#include "clients/common/client.h"

/* For json_dumps, whose 17 digits would make 124.90000000000001 of 124.9. */
#define JSON_SHORT_REALS JSON_REAL_PRECISION(15)

/* The string under a key of any JSON object, or "". It is borrowed from the object. */
const char *text_at(const json_t *object, const char *key);
/* The same for an integer, or 0. */
json_int_t integer_at(const json_t *object, const char *key);

/*
 * {"daemon": {...}, "displays": [{"name": ..., "fields": [...]}]}, and any other kind of record as
 * an array under its plural. Numbers become numbers and yes and no booleans, except under keys that
 * hold names, messages, versions or masks. The request's verb decides which array is there even if
 * it is empty, and the key of the payload.
 */
json_t *reply_to_json(const char *request, const struct reply *reply);

#define MAX_TTL (3650 * DAY)

/*
 * An argument as the daemon takes it, in clean text: a `ttl` without a unit is in seconds, and
 * `blink` may be true or false. NULL unless it is a string, a number or a boolean.
 */
char *argument_from_json(const char *key, const json_t *value);
