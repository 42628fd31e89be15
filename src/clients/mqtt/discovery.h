/* Describes a node to Home Assistant, as one device with entities and triggers. Pure. */
#pragma once

#include <jansson.h>

#include "clients/mqtt/options.h"

/* Adds to `topics` a payload for each discovery topic. The view is that of view.h. */
void discovery_add(json_t *topics, const struct options *options, const json_t *view);
