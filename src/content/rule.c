#include "content/rule.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "content/bar.h"

static enum level level_of_word(const char *word)
{
	static const char *const states[] = {[LEVEL_GOOD] = "active", "changing", "failed"};

	for (enum level level = LEVEL_GOOD; level <= LEVEL_BAD; level++)
		if (strcasecmp(word, states[level]) == 0)
			return level;
	return LEVEL_NONE;
}

/* A level is entered at its limit, and left only when the value is back by the hysteresis. */
static enum level level_of_number(const struct thresholds *thresholds, double number,
                                  enum level present)
{
	enum level level = LEVEL_GOOD;

	for (unsigned i = 0; i < thresholds->count; i++) {
		enum level beyond = i + 1 == thresholds->count ? LEVEL_BAD : LEVEL_WARNING;
		double excess = (number - thresholds->limits[i]) * (thresholds->is_below ? -1 : 1);

		if (excess >= 0 || (present >= beyond && excess > -thresholds->hysteresis))
			level = beyond;
	}
	return level;
}

static struct lamp lamp_for(const struct rule *rule, const struct field *field)
{
	static const struct lamp two_colours[] = {
		{0}, {.colour = COLOUR_GREEN}, {.colour = COLOUR_ORANGE}, {.colour = COLOUR_RED}};

	/* One colour says that a unit runs, but that a value is over its limit. */
	static const struct lamp unit[] = {{0},
	                                   {.colour = COLOUR_RED},
	                                   {.colour = COLOUR_RED, .blink = BLINK_SLOW},
	                                   {.colour = COLOUR_RED, .blink = BLINK_FAST}};
	struct lamp lamp = two_colours[rule->level];

	if (!field->is_bicolour && !rule->thresholds.count)
		lamp = unit[rule->level];
	else if (!field->is_bicolour && rule->level == LEVEL_GOOD)
		lamp.colour = COLOUR_OFF;
	else if (!field->is_bicolour && rule->level == LEVEL_BAD && rule->thresholds.count == 2)
		lamp.blink = BLINK_FAST;
	lamp.is_set = true;
	return lamp;
}

static double percent_of(const struct rule *rule, double number)
{
	return (number - rule->empty) * 100 / (rule->full - rule->empty);
}

static struct message *create_bar(const struct rule *rule, const struct field *field, nsec_t now)
{
	const struct thresholds *thresholds = &rule->thresholds;
	struct bar bar = BAR_DEFAULTS;
	struct error error;

	if (rule->level == LEVEL_NONE)
		return message_create(rule->name, &rule->options,
		                      field->type == FIELD_LAMPS ? "" : "--", field, now, &error);

	struct message *message = message_create_cells(rule->name, rule->options.priority, field);

	message->options.style = rule->options.style;
	bar.percent = percent_of(rule, rule->drawn);
	if (thresholds->is_below) {
		/* The bad part is the missing one, so what is left takes its colour. */
		bar.orange = rule->level >= LEVEL_WARNING ? -1 : INFINITY;
		bar.red = rule->level == LEVEL_BAD ? -1 : INFINITY;
	} else if (thresholds->count) {
		bar.orange = percent_of(rule, thresholds->limits[0]);
		bar.red = percent_of(rule, thresholds->limits[thresholds->count - 1]);
	}
	bar_draw(&bar, field, message->cells);
	return message;
}

static bool is_alarming(const struct rule *rule, enum level level)
{
	return level >= (rule->thresholds.count ? LEVEL_WARNING : LEVEL_BAD);
}

static void post(struct layer *layer, struct message *message)
{
	if (!message)
		return;
	message->is_from_config = true;
	playlist_put(&layer->playlist, message);
}

/* A client's message of the same name is not the rule's to remove. */
static void withdraw(struct layer *layer, const char *name)
{
	struct message *message = playlist_find(&layer->playlist, name);

	if (message && message->is_from_config)
		playlist_remove(&layer->playlist, message);
}

bool rule_run(struct rule *rule, const struct value *value, struct layer *layer, nsec_t now)
{
	enum level was = rule->level, level = LEVEL_NONE;
	bool is_first = !rule->has_run;
	struct error error;

	if (value->kind == VALUE_NUMBER)
		level = level_of_number(&rule->thresholds, value->number, was);
	else if (value->kind == VALUE_WORD && !rule->thresholds.count && rule->action != RULE_BAR)
		level = level_of_word(value->text);

	bool bar_moves = rule->action == RULE_BAR && level != LEVEL_NONE &&
	                 fabs(value->number - rule->drawn) > rule->thresholds.hysteresis;

	if (!is_first && level == was && !bar_moves)
		return false;
	rule->has_run = true;
	rule->level = level;
	rule->drawn = value->number;

	if (rule->action == RULE_BAR)
		post(layer, create_bar(rule, layer->field, now));
	else if (rule->action == RULE_LAMP)
		for (size_t i = 0; i < rule->cell_count; i++)
			layer_set_lamp(layer, SET_BY_RULE, rule->cells[i],
			               lamp_for(rule, layer->field));
	else if (!is_alarming(rule, level))
		withdraw(layer, rule->name);
	else if (is_first || level > was) /* once dropped, it stays away until things get worse */
		post(layer, message_create(rule->name, &rule->options, rule->alert, layer->field,
		                           now, &error));
	return true;
}

void rule_inherit(struct rule *rule, const struct rule *old, const struct layer *old_layer)
{
	if (strcasecmp(rule->name, old->name) != 0 || strcmp(rule->value, old->value) != 0)
		return;
	rule->level = old->level;

	/* An alert that has been dropped must not come back as if it were new. */
	rule->has_run = rule->action == RULE_ALERT && old->action == RULE_ALERT &&
	                !playlist_find(&old_layer->playlist, old->name);
}

void rule_finish(struct rule *rule)
{
	free(rule->cells);
	free(rule->alert);
}
