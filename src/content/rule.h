/* A rule turns a value into a level, and the level into a lamp, a bar or an alert. Pure. */
#pragma once

#include "content/zone.h"

enum rule_action {
	RULE_LAMP,
	RULE_BAR,
	RULE_ALERT,
};

enum level {
	LEVEL_NONE, /* the value is missing, or the unit inactive */
	LEVEL_GOOD,
	LEVEL_WARNING,
	LEVEL_BAD,
};

struct thresholds {
	double limits[2]; /* with one, crossing it is bad; with two, the first is a warning */
	unsigned count;
	bool is_below; /* less is worse */
	double hysteresis;
};

/* What a rule remembers, also across a reload and a restart. */
struct rule_state {
	enum level measured;  /* by the last reading that there was */
	nsec_t missing_since; /* or NEVER */
	enum level level;     /* of the two together */
};

struct rule {
	char name[NAME_SIZE];
	char value[VALUE_NAME_SIZE];
	bool is_unit;

	/* Its test: limits, words, or else the state of a unit. */
	struct thresholds thresholds;
	char **words;
	size_t word_count;
	bool words_are_good;  /* and all others bad, not the other way round */
	nsec_t missing_limit; /* how long the value may be missing before that is bad, or NEVER */

	enum rule_action action;
	unsigned display, zone; /* indexes */
	unsigned *cells;        /* of the lamps */
	size_t cell_count;
	double empty, full; /* the ends of the bar */
	char *alert;        /* a template */
	struct message_options options;

	struct rule_state state;
	bool has_bar;  /* there is a number to draw */
	double drawn;  /* that number */
	bool has_news; /* things have got worse, or the bar has moved, since rule_show */
};

/* Takes a reading, and says whether what the rule shows has changed. */
bool rule_update(struct rule *rule, const struct value *value, nsec_t now);

/* When a value that stays missing becomes bad, or NEVER. */
nsec_t rule_deadline(const struct rule *rule);

/*
 * Brings the zone in line with the rule's state, whatever it showed before. A dismissed message
 * stays so until the rule has news. Lamps are only set, and where rules share one the last call
 * wins.
 */
void rule_show(struct rule *rule, struct zone *zone, nsec_t now);
void rule_finish(struct rule *rule);
