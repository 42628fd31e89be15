/* Takes a reading out of a file's text, as a source's config says. Pure. */
#pragma once

#include "sources/type.h"

/* It may cut the text up. The error continues a sentence that starts with the file's name. */
bool pick_reading(const struct source_config *config, char *text, struct reading *reading,
                  struct error *error);
