#include "clients/web/hook/name.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "clients/common/hash.h"
#include "util/alloc.h"

#define MAX_HOOK_LENGTH 32
#define HASH_DIGITS 12

char *name_create(const char *hook, const char *id, bool is_notice)
{
	char *usable = xstrndup(hook, MAX_HOOK_LENGTH), *both = xasprintf("%s/%s", hook, id);
	uint64_t hash = hash_bytes(both, strlen(both));

	for (char *next = usable; *next; next++)
		*next = isalnum((unsigned char)*next) ? (char)tolower((unsigned char)*next) : '_';

	char *name = xasprintf(NAME_PREFIX "%s-%c%0*" PRIx64, usable, is_notice ? 'n' : 'a',
	                       HASH_DIGITS, (hash ^ hash >> 32) % (UINT64_C(1) << 4 * HASH_DIGITS));

	free(both);
	free(usable);
	return name;
}

bool name_stem(const char *name, char stem[NAME_SIZE])
{
	const char *dash = strrchr(name, '-');
	struct error ignored;

	if (strncmp(name, NAME_PREFIX, strlen(NAME_PREFIX)) != 0 ||
	    strlen(dash) != 2 + HASH_DIGITS || !parse_name(name, &ignored))
		return false;
	snprintf(stem, NAME_SIZE, "%.*s", (int)(dash + 2 - name), name);
	return true;
}
