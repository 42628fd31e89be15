/* Finds a value in JSON by a path such as ENERGY.Power.1. Pure. */
#pragma once

#include <jansson.h>

/* Each step is a key, or an index from 0. The last key may have dots of its own, as in "PM2.5". */
json_t *json_follow(json_t *node, const char *path);
