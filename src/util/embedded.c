#include "util/embedded.h"

#include <stddef.h>
#include <strings.h>

const char *embedded_find(const struct embedded_file *table, const char *name)
{
	for (; table->name; table++)
		if (strcasecmp(table->name, name) == 0)
			return table->text;
	return NULL;
}
