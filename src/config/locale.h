/* The key `locale`, for the names of days and months. */
#pragma once

#include <locale.h>

#include "config/inifile.h"

/* The caller frees it. NULL for English, and after reporting an error. */
locale_t entry_locale(const struct entry *entry, struct problems *problems);
