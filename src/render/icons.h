/* The names that templates have for the icons of the built-in fonts. Pure. */
#pragma once

#include "util/text.h"

/* Gives the icon's character. */
bool icon_parse(const char *name, char character[CHARACTER_SIZE], struct error *error);
