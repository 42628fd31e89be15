/* Tells a user which stock panels there are and how to connect one, from what their files say. */
#pragma once

#include "daemon/options.h"

bool catalogue_list(const struct options *options);

/* Prints a config section for options->panel, with its wiring in comments. */
bool catalogue_example(const struct options *options);
