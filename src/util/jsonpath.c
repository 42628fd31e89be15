#include "util/jsonpath.h"

#include <limits.h>
#include <string.h>

#include "util/alloc.h"
#include "util/parse.h"

json_t *json_follow(json_t *node, const char *path)
{
	char *copy = xstrdup(path), *rest = copy;
	struct error ignored;
	unsigned index;

	while (node && rest && !json_object_get(node, rest)) {
		const char *step = strsep(&rest, ".");

		if (json_is_array(node) && parse_unsigned(step, 0, INT_MAX, &index, &ignored))
			node = json_array_get(node, index);
		else
			node = json_object_get(node, step);
	}
	if (rest)
		node = json_object_get(node, rest);
	free(copy);
	return node;
}
