#include "sources/value.h"

#include <string.h>

#include "sources/name.h"
#include "util/parse.h"

bool value_check_name(const char *name, struct error *error)
{
	return name_parse(name, &(struct name){0}, error);
}

bool value_parse_number(const char *text, double *number, unsigned *decimals)
{
	/* A commit such as 1234e56 is a word. */
	if (strpbrk(text, "eE") || !parse_real(text, number, &(struct error){0}))
		return false;

	const char *point = strpbrk(text, ".,");

	*decimals = point ? MIN(strlen(point + 1), VALUE_MAX_DECIMALS) : 0;
	return true;
}
