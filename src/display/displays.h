/* All displays of the daemon, kept in step with its config. For the main thread. */
#pragma once

#include "config/config.h"
#include "display/display.h"
#include "display/trace.h"

struct displays {
	struct display *all[MAX_DISPLAYS];
	unsigned count;
	struct display_hooks hooks;
	struct trace *trace; /* or NULL */
	struct cpu_budget budget;
	cpu_set_t any_cpu;
	bool has_warned_of_priority, has_warned_of_cpus, has_warned_of_memory;
};

/* Since a stuck thread may go on using it, `displays` must last as long as the program. */
void displays_init(struct displays *displays, struct display_hooks hooks, struct trace *trace);

/* Switches all displays off. Returns false if one could not be. */
bool displays_stop(struct displays *displays);
void displays_finish(struct displays *displays);

/* Takes the config's displays over. A thread whose settings have not changed is left running. */
void displays_apply(struct displays *displays, struct config *config);

struct display *displays_find(const struct displays *displays, const char *name);

/* Switches off what can be after a crash. Safe in a signal handler, on any thread. */
void displays_rescue(const struct displays *displays);
