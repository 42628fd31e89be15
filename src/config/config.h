/* The whole config, read and checked without opening a device. Its owner calls config_destroy. */
#pragma once

#include <sched.h>

#include "config/display.h"

#define MAX_DISPLAYS 32

struct config {
	struct display_config *displays[MAX_DISPLAYS];
	unsigned display_count;
	unsigned priority;
	cpu_set_t cpus; /* empty for any */
};

/* Reads the file and conf.d/ beside it. Returns NULL after reporting every error. */
struct config *config_load(const char *path, bool make_virtual, struct problems *problems);

/* The same for text that is already in memory, without conf.d/. */
struct config *config_parse(const char *path, const char *text, bool make_virtual,
                            struct problems *problems);
void config_destroy(struct config *config);
