#include "bus/sysfs.h"

#include <stdio.h>
#include <string.h>

bool sysfs_read_line(const char *path, char *line, size_t size)
{
	FILE *file = fopen(path, "re");

	*line = '\0';
	if (!file)
		return false;
	if (fgets(line, (int)size, file))
		line[strcspn(line, "\n")] = '\0';
	fclose(file);
	return true;
}
