#include "app/rules.h"

#include <string.h>

#include "sources/name.h"

struct zone *rules_zone(const struct app *app, const struct rule *rule)
{
	return &app->displays.all[rule->display]->content.zones[rule->zone];
}

struct rule *rules_find(const struct app *app, const char *name, const char *value)
{
	FOR_EACH(rule, app->rules, app->rule_count)
		if (strcasecmp(rule->name, name) == 0 && strcmp(rule->value, value) == 0)
			return rule;
	return NULL;
}

/* From the best to the worst, so that of two rules that share a lamp, the worse one has it. */
static void show_lamps(struct app *app, nsec_t now)
{
	for (enum level level = LEVEL_NONE; level <= LEVEL_BAD; level++)
		FOR_EACH(rule, app->rules, app->rule_count)
			if (rule->action == RULE_LAMP && rule->state.level == level)
				rule_show(rule, rules_zone(app, rule), now);
}

/* Shows a rule that has changed. Returns true for a lamp, which is left to show_lamps. */
static bool show_unless_lamp(struct app *app, struct rule *rule, nsec_t now)
{
	if (rule->action != RULE_LAMP)
		rule_show(rule, rules_zone(app, rule), now);
	return rule->action == RULE_LAMP;
}

/* The value itself, or one of its parts such as `.max`. */
static bool watches(const struct rule *rule, const char *value)
{
	struct name name;

	return name_parse(rule->value, &name, &(struct error){0}) &&
	       strcasecmp(name.stem, value) == 0;
}

void rules_reset(struct app *app, const char *value)
{
	nsec_t now = clock_now();
	bool has_new_lamps = false;

	FOR_EACH(rule, app->rules, app->rule_count) {
		if (!watches(rule, value))
			continue;
		rule->state.measured = LEVEL_NONE;
		rule->state.level = now >= rule_deadline(rule) ? LEVEL_BAD : LEVEL_NONE;
		has_new_lamps |= show_unless_lamp(app, rule, now);
		app_notify(app, CHANGE_SNAPSHOT);
	}
	if (has_new_lamps)
		show_lamps(app, now);
}

void rules_show(struct app *app)
{
	nsec_t now = clock_now();

	FOR_EACH(rule, app->rules, app->rule_count)
		show_unless_lamp(app, rule, now);
	show_lamps(app, now);
}

nsec_t rules_update(struct app *app)
{
	nsec_t now = clock_now(), next = NEVER;
	bool has_new_lamps = false;

	FOR_EACH(rule, app->rules, app->rule_count) {
		struct value value = values_get(app->values, rule->value);
		struct rule_state was = rule->state;

		if (rule_update(rule, &value, now))
			has_new_lamps |= show_unless_lamp(app, rule, now);
		if (rule->state.level != was.level ||
		    rule->state.missing_since != was.missing_since)
			app_notify(app, CHANGE_SNAPSHOT);
		if (rule_deadline(rule) > now)
			next = MIN(next, rule_deadline(rule));
	}
	if (has_new_lamps)
		show_lamps(app, now);
	return next;
}

/* Whether a rule that has carried its state over goes on showing that message in that zone. */
static bool goes_on(const struct app *app, const struct config *config, const struct zone *zone,
                    const struct message *message)
{
	FOR_EACH(rule, config->rules, config->rule_count) {
		if (strcasecmp(rule->name, message->name) == 0 && rules_zone(app, rule) == zone) {
			const struct rule *old = rules_find(app, rule->name, rule->value);

			return old && old->action == rule->action;
		}
	}
	return false;
}

void rules_configure(struct app *app, struct config *config)
{
	FOR_EACH_ZONE(zone, app) {
		zone_reset_lamps(zone, RULE_LAMPS);
		for (size_t i = zone->count; i-- > 0;)
			if (zone->messages[i]->owner == OWNER_RULE &&
			    !goes_on(app, config, zone, zone->messages[i]))
				zone_drop(zone, zone->messages[i], clock_now());
	}
	FOR_EACH(rule, config->rules, config->rule_count) {
		const struct rule *old = rules_find(app, rule->name, rule->value);

		if (old)
			rule->state = old->state;
	}
	rules_finish(app);
	app->rules = config->rules;
	app->rule_count = config->rule_count;
	config->rules = NULL;
	config->rule_count = 0;
	rules_show(app);
}

void rules_finish(struct app *app)
{
	FOR_EACH(rule, app->rules, app->rule_count)
		rule_finish(rule);
	free(app->rules);
}
