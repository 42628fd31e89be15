/*
 * What the manual promises of one field, written without the daemon's code: which messages there
 * are, and how long each may have to wait. Times are on the wall clock, which runs on through a
 * reboot.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "util/clock.h"

#define MAX_POSTS 1000 /* a serial number has three digits */

/* No text of the simulation needs longer for its turn. */
#define LONGEST_TURN SECOND

/* Clients use all names. The config has a message `news`, and a rule the alert `hot`. */
enum name {
	A,
	B,
	C,
	MAIN,
	NEWS,
	HOT,
	NAMES
};
enum rank {
	BACKGROUND,
	NORMAL,
	ALERT
};

/* The serial numbers of those two. */
enum {
	CONFIGS_POST = 1,
	RULES_POST,
	FIRST_POST
};

struct post {
	enum name name;
	enum rank rank;
	nsec_t expires;
	int successor; /* its `expired` text, or 0 */
	bool is_kept;
};

struct model {
	struct post posts[MAX_POSTS]; /* by serial number */
	int count;
	int clients[NAMES]; /* the client's message of each name, or 0 */
	bool has_news;      /* the config's message has not been dropped */

	int level; /* of the rule: 0 is good, 1 a warning and 2 bad */
	bool is_dismissed;
	bool rule_covers; /* a client's message of its name */

	/* What a power cut may bring back, and what it must. */
	bool may_return[MAX_POSTS];
	int must_return[NAMES];

	struct wait {
		nsec_t time; /* for which nothing of a higher priority has been there */
		int rivals;  /* the most messages of its priority that there were, with itself */
		bool has_seen_start;
	} waits[NAMES];
};

void model_init(struct model *model);
int model_add(struct model *model, struct post post);

/* The serial number of what takes part in the turns under that name, or 0. */
int model_active(const struct model *model, enum name name);

void model_post(struct model *model, int serial);
void model_drop(struct model *model, enum name name);
void model_read(struct model *model, int level);
void model_expire(struct model *model, nsec_t now);
nsec_t model_next_expiry(const struct model *model);

/* The state file is known to have this kept message under its name, or with 0 none. */
void model_saved(struct model *model, enum name name, int serial);

/* The field has been built anew, by a restart or for another size. */
void model_rebuild(struct model *model);

/* The display has shown that text for a while. Returns who has now waited too long, or NAMES. */
enum name model_watch(struct model *model, const char *shown, nsec_t time);
