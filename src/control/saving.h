/* How verbs keep their settings in the state file, and how those come back. */
#pragma once

#include "control/request.h"

/*
 * A setting is saved under a key of its verb, its target and a name; either may be NULL.
 * `arguments` is what follows the target in the request that restores it.
 */
struct setting {
	const char *verb;
	const struct target *target;
	const char *name;
	int64_t note;
	const char *arguments; /* NULL to forget the setting */
};

/* For a request that has taken effect: the setting is written soon. */
void save_soon(const struct control *control, const struct setting *setting);

/*
 * For a request that must not take effect before the setting is on the disk. Returns false while
 * the request must wait for that, and if it is refused.
 */
bool save_now(struct request *request, const struct setting *setting);

/* The selection of the target's field, where STORED_COUNT is none. */
void save_selection(const struct control *control, const struct target *target, unsigned number);

/* Forgets any kept message of that name on the target's field, also one that has since gone. */
void save_forget_message(const struct control *control, const struct target *target,
                         const char *name);

/* Forgets kept messages that have gone since they were saved. */
void save_prune(const struct control *control);

/* Handles the saved requests: at the start all, and after a reload those for new fields. */
void save_restore(struct control *control, bool is_start);
