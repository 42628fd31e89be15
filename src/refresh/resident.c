#include "refresh/resident.h"

#include <errno.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "bus/gpiomem.h"
#include "util/macros.h"

/* Anything larger without a name is a buffer of --trace, which only virtual displays write to. */
#define MAX_NAMELESS ((size_t)1024 * 1024)

/*
 * The other libraries are most of the address space, and no scan enters them. The 32-bit Raspberry
 * Pi OS preloads libarmmem, for memcpy and memset.
 */
static const char *const libraries[] = {"/ld-", "/libc.so", "/libgpiod.so", "/libi2c.so",
                                        "/libarmmem"};

static bool needs_locking(const char *name, size_t size)
{
	const char *file = strrchr(name, '/');

	if (!file)
		return *name ? strcmp(name, "[heap]") == 0 : size <= MAX_NAMELESS;
	if (strcmp(name, GPIOMEM_PATH) == 0)
		return false;
	for (size_t i = 0; i < ARRAY_SIZE(libraries); i++)
		if (strncmp(file, libraries[i], strlen(libraries[i])) == 0)
			return true;
	return !strstr(file, ".so");
}

/* Takes a line of /proc/self/maps, such as "5000-9000 r-xp 00001000 fe:00 42  /usr/lib/libc.so". */
static int lock_mapping(char *line)
{
	uintptr_t start = strtoul(line, &line, 16);
	size_t size = strtoul(line + 1, &line, 16) - start;
	bool is_readable = line[1] == 'r', is_writable = line[2] == 'w';

	line[strcspn(line, "\n")] = '\0';
	if (!is_readable || !needs_locking(line + strcspn(line, "/["), size))
		return 0;

	/* Code is read in at once, also that for rare faults; data costs RAM only once used. */
	/* NOLINTNEXTLINE(performance-no-int-to-ptr) */
	return mlock2((void *)start, size, is_writable ? MLOCK_ONFAULT : 0) < 0 ? errno : 0;
}

int resident_lock(void)
{
	FILE *maps = fopen("/proc/self/maps", "re");
	char *line = NULL;
	size_t capacity = 0;
	int code = 0;

	if (!maps)
		return errno;
	while (code == 0 && getline(&line, &capacity, maps) > 0)
		code = lock_mapping(line);
	free(line);
	fclose(maps);
	return code;
}
