/* Records as JSON. Pure. The caller owns the result and calls json_decref. */
#pragma once

#include <jansson.h>

#include "client/record.h"

/* Flags for json_dumps: with jansson's 17 digits a rate of 124.9 comes out as 124.90000000000001.
 */
#define JSON_SHORT_REALS JSON_REAL_PRECISION(15)

/*
 * {"daemon": {...}, "displays": [{"name": ..., "fields": [...]}]}, and any other kind as an array
 * under its plural. Numbers become numbers and yes and no booleans, except under keys that hold
 * names, messages, versions or masks. The records must be valid UTF-8, as those of a reply are.
 */
json_t *records_to_json(const struct records *records);
