#include "sources/value.h"

#include <string.h>

#include "sources/name.h"
#include "util/alloc.h"
#include "util/parse.h"

bool value_check_name(const char *name, struct error *error)
{
	return name_parse(name, &(struct name){0}, error);
}

bool value_parse_number(const char *text, double *number, unsigned *decimals)
{
	/* A commit such as 1234e56 is a word. */
	if (text[strspn(text, "+-.,0123456789")])
		return false;

	char *copy = xstrdup(text), *point = strpbrk(copy, ".,");
	size_t places = point ? strlen(point + 1) : 0;

	/* So is 1,234, whose comma may part thousands. */
	if (places > 0 && places != 3)
		*point = '.';

	bool ok = parse_real(copy, number, &(struct error){0});

	if (ok)
		*decimals = MIN(places, VALUE_MAX_DECIMALS);
	free(copy);
	return ok;
}
