#include "clients/common/credential.h"

#include <unistd.h>

#include "util/alloc.h"

char *credential_path(const char *name)
{
	const char *folder = getenv("CREDENTIALS_DIRECTORY");
	char *path = folder ? xasprintf("%s/%s", folder, name) : NULL;

	if (path && access(path, F_OK) == 0)
		return path;
	free(path);
	return NULL;
}
