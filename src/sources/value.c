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
	if (!parse_plain_real(text, number))
		return false;

	const char *point = strpbrk(text, ".,");

	*decimals = point ? MIN(strlen(point + 1), VALUE_MAX_DECIMALS) : 0;
	return true;
}
