/* A rule turns a value into a lamp, a bar or an alert. Pure. */
#pragma once

#include "content/layer.h"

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

struct rule {
	char name[NAME_SIZE];
	char value[VALUE_NAME_SIZE];
	struct thresholds thresholds; /* with none, the value is the state of a unit */
	enum rule_action action;
	unsigned display, field; /* indexes */

	unsigned *cells; /* of the lamps */
	size_t cell_count;
	double empty, full; /* the ends of the bar */
	char *alert;        /* a template */
	struct message_options options;

	bool has_run;
	enum level level;
	double drawn; /* the number that the bar stands for */
};

/* Brings the layer in line with the value, and says whether that changed it. */
bool rule_run(struct rule *rule, const struct value *value, struct layer *layer, nsec_t now);

/* Lets a rule go on where its namesake in the last config, which ran on that layer, has left off.
 */
void rule_inherit(struct rule *rule, const struct rule *old, const struct layer *old_layer);
void rule_finish(struct rule *rule);
