#include "content/rule.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "render/bar.h"

static enum level level_of_unit(const char *word)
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

static enum level level_of_words(const struct rule *rule, const struct value *value)
{
	bool is_listed = false;
	double number;

	for (size_t i = 0; i < rule->word_count; i++)
		is_listed |= value->kind == VALUE_WORD
		                     ? strcasecmp(rule->words[i], value->text) == 0
		                     : parse_plain_real(rule->words[i], &number) &&
		                               number == value->number;
	return is_listed == rule->words_are_good ? LEVEL_GOOD : LEVEL_BAD;
}

/* Returns false if the value is not of a kind that the rule can judge. */
static bool measure(const struct rule *rule, const struct value *value, enum level *level)
{
	bool needs_number = rule->thresholds.count || rule->action == RULE_BAR;

	if (value->kind != VALUE_NUMBER && (value->kind != VALUE_WORD || needs_number))
		return false;
	if (rule->word_count)
		*level = level_of_words(rule, value);
	else if (rule->is_unit)
		*level = level_of_unit(value->text);
	else
		*level = level_of_number(&rule->thresholds, value->number, *level);
	return true;
}

nsec_t rule_deadline(const struct rule *rule)
{
	if (rule->state.missing_since == NEVER || rule->missing_limit == NEVER)
		return NEVER;
	return rule->state.missing_since + rule->missing_limit;
}

bool rule_update(struct rule *rule, const struct value *value, nsec_t now)
{
	struct rule_state *state = &rule->state;
	enum level was = state->level;
	bool is_there = measure(rule, value, &state->measured);

	if (is_there)
		state->missing_since = NEVER;
	else if (value->kind != VALUE_PENDING)
		state->missing_since = MIN(state->missing_since, now);

	/* A sensor that dies must not look like recovery, nor go on saying that all is well. */
	state->level = is_there || state->measured >= LEVEL_WARNING ? state->measured : LEVEL_NONE;
	if (now >= rule_deadline(rule))
		state->level = LEVEL_BAD;

	bool bar_moves =
		rule->action == RULE_BAR &&
		(is_there != rule->has_bar || state->level != was ||
	         (is_there && fabs(value->number - rule->drawn) > rule->thresholds.hysteresis));

	if (bar_moves) {
		rule->has_bar = is_there;
		rule->drawn = value->number;
	}
	rule->has_news |= state->level > was || bar_moves;
	return state->level != was || bar_moves;
}

static bool follows_unit(const struct rule *rule)
{
	return rule->is_unit && !rule->word_count;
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
	struct lamp lamp = two_colours[rule->state.level];

	if (!field->is_bicolour && follows_unit(rule))
		lamp = unit[rule->state.level];
	else if (!field->is_bicolour && rule->state.level == LEVEL_GOOD)
		lamp.colour = COLOUR_OFF;
	else if (!field->is_bicolour && rule->state.level == LEVEL_BAD &&
	         rule->thresholds.count == 2)
		lamp.blink = BLINK_FAST;
	lamp.is_set = true;
	return lamp;
}

static double percent_of(const struct rule *rule, double number)
{
	return (number - rule->empty) * 100 / (rule->full - rule->empty);
}

static struct message *create_bar(const struct rule *rule, const struct surface *surface,
                                  nsec_t now)
{
	const struct thresholds *thresholds = &rule->thresholds;
	struct bar bar = BAR_DEFAULTS;
	struct error error;

	if (!rule->has_bar)
		return message_create(rule->name, OWNER_RULE, &rule->options,
		                      surface->kind->missing_bar, surface, now, &error);

	struct message *message =
		message_create_cells(rule->name, OWNER_RULE, rule->options.priority, surface);

	message->options.style = rule->options.style;
	bar.percent = percent_of(rule, rule->drawn);
	if (thresholds->is_below) {
		/* The bad part is the missing one, so what is left takes its colour. */
		bar.orange = rule->state.level >= LEVEL_WARNING ? -1 : INFINITY;
		bar.red = rule->state.level == LEVEL_BAD ? -1 : INFINITY;
	} else if (thresholds->count) {
		bar.orange = percent_of(rule, thresholds->limits[0]);
		bar.red = percent_of(rule, thresholds->limits[thresholds->count - 1]);
	}
	bar_draw(&bar, surface, &message->cells);
	return message;
}

/* What a rule with a bar or an alert should be showing, or NULL. */
static struct message *create_message(const struct rule *rule, const struct surface *surface,
                                      nsec_t now)
{
	if (rule->action == RULE_BAR)
		return create_bar(rule, surface, now);
	if (rule->state.level < (follows_unit(rule) ? LEVEL_BAD : LEVEL_WARNING))
		return NULL;
	return message_create(rule->name, OWNER_RULE, &rule->options, rule->alert, surface, now,
	                      &(struct error){0});
}

/* After a reload the rule may have another alert. */
static bool says_the_same(const struct message *old, const struct message *message)
{
	return !old->text || !message->text || strcmp(old->text, message->text) == 0;
}

void rule_show(struct rule *rule, struct zone *zone, nsec_t now)
{
	struct message *old = zone_find(zone, rule->name, OWNER_RULE);
	struct message *message =
		rule->action == RULE_LAMP ? NULL : create_message(rule, zone->surface, now);

	FOR_EACH(cell, rule->cells, rule->cell_count)
		zone_set_lamp(zone, RULE_LAMPS, *cell, lamp_for(rule, zone->surface->field));
	if (message && old && !rule->has_news && says_the_same(old, message)) {
		message->is_dismissed = old->is_dismissed;
		message->is_covered = old->is_covered;
		if (message->expires != NEVER)
			message->expires = MIN(message->expires, old->expires);
	}
	rule->has_news = false;
	if (message)
		zone_post(zone, message, now);
	else
		zone_drop(zone, old, now);
}

void rule_finish(struct rule *rule)
{
	FOR_EACH(word, rule->words, rule->word_count)
		free(*word);
	free(rule->words);
	free(rule->cells);
	free(rule->alert);
}
