/* Reads the small files of sysfs. Any thread may call. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Copies as much of the first line as fits, without its end. Without a file: "" and false. */
bool sysfs_read_line(const char *path, char *line, size_t size);
