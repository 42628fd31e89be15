/* The whole config, read and checked without opening a device. Its owner calls config_destroy. */
#pragma once

#include <sched.h>

#include "config/display.h"
#include "config/keypad.h"
#include "content/rule.h"
#include "content/stored.h"
#include "sources/source_config.h"

#define MAX_DISPLAYS 32

struct message_config {
	unsigned display, zone;  /* indexes */
	struct message *message; /* whose lifetime starts at 0 */
};

/* Whoever applies a config may take parts over, leaving NULL and 0 in their place. */
struct config {
	struct display_config *displays[MAX_DISPLAYS];
	unsigned display_count;
	bool has_wrong_display;
	unsigned priority;
	cpu_set_t cpus;  /* empty for any */
	locale_t locale; /* or NULL */
	struct source_config *sources;
	size_t source_count;
	struct message_config *messages;
	size_t message_count;
	struct rule *rules;
	size_t rule_count;
	char *stored[STORED_COUNT];
	struct keypad_config keypad;
};

/* Reads the file and conf.d/ beside it. Returns NULL after reporting every error. */
struct config *config_load(const char *path, bool make_virtual, struct problems *problems);

/* The same for text that is already in memory, without conf.d/. */
struct config *config_parse(const char *path, const char *text, bool make_virtual,
                            struct problems *problems);

/* NULL if there is none of that name. */
const struct display_config *config_find_display(const struct config *config, const char *name);
void config_destroy(struct config *config);
