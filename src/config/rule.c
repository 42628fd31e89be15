#include "config/rule.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "config/messages.h"
#include "render/lamps.h"
#include "util/alloc.h"

struct pair {
	double numbers[2];
	unsigned count;
};

struct rule_keys {
	char value[VALUE_NAME_SIZE], unit[VALUE_NAME_SIZE];
	struct pair above, below, bar;
	double hysteresis;
	nsec_t missing;
};

static bool key_pair(const struct key *key, const char *text, void *member, struct error *error)
{
	char *copy = xstrdup(text), *cursor = copy;
	struct pair *pair = member;
	bool ok = true;

	/* A comma between digits could also be a decimal comma, so it is taken for neither. */
	for (char *word; ok && (word = parse_word(&cursor));) {
		if (word[0] && word[strlen(word) - 1] == ',')
			word[strlen(word) - 1] = '\0';
		if (*word)
			ok = pair->count < 2 && !strchr(word, ',') &&
			     parse_real(word, &pair->numbers[pair->count++], error);
	}
	free(copy);
	return (ok && pair->count >= key->min) ||
	       fail(error, "\"%.40s\" is not %s, as in 60, 75.5", text,
	            key->min == 2 ? "two numbers" : "one or two numbers");
}

static bool key_missing(const struct key *key UNUSED, const char *text, void *member,
                        struct error *error)
{
	return parse_duration(text, 0, MAX_TTL, member, error);
}

#define KEYS(member) offsetof(struct rule_keys, member)

static const struct key rule_keys[] = {
	{"value", key_string, KEYS(value), .max = VALUE_NAME_SIZE},
	{"unit", key_string, KEYS(unit), .max = VALUE_NAME_SIZE - sizeof("unit")},
	{"above", key_pair, KEYS(above), .min = 1},
	{"below", key_pair, KEYS(below), .min = 1},
	{"hysteresis", key_real, .offset = KEYS(hysteresis)},
	{"bar", key_pair, KEYS(bar), .min = 2},
	{"missing", key_missing, .offset = KEYS(missing)},
	{.name = "is"},
	{.name = "is_not"},
	{.name = "target"},
	{.name = "lamp"},
	{.name = "alert"},
	{0},
};

/* The one entry of those keys that the section must have. */
static const struct entry *one_of(const struct section *section, const char *const *keys,
                                  const char *listed, struct problems *problems)
{
	const struct entry *found = NULL;
	unsigned count = 0;

	for (; *keys; keys++) {
		const struct entry *entry = section_find(section, *keys);

		found = entry ? entry : found;
		count += entry != NULL;
	}
	if (count != 1)
		problem(problems, found ? found->place : section->place, "[%s] needs one of %s",
		        section->title, listed);
	return count == 1 ? found : NULL;
}

/* The words of `is` or `is_not`, which commas separate. */
static void read_words(struct rule *rule, const struct section *section, struct problems *problems)
{
	const struct entry *is = section_find(section, "is"),
			   *is_not = section_find(section, "is_not");
	const struct entry *entry = is_not ? is_not : is;

	if (!entry)
		return;

	char *text = entry_text(entry, problems), *cursor = text;

	rule->words_are_good = is_not;
	for (char *word; (word = strsep(&cursor, ","));)
		if (*(word = parse_trim(word)))
			*ARRAY_ADD(rule->words, rule->word_count) = xstrdup(word);
	free(text);
	if (is && is_not)
		problem(problems, entry->place, "[%s]: give either is or is_not", section->title);
	else if (section_find(section, "above") || section_find(section, "below") ||
	         rule->action == RULE_BAR)
		problem(problems, entry->place,
		        "%s: a rule that tests a word takes neither limits nor a bar", entry->key);
	else if (!rule->word_count)
		problem(problems, entry->place,
		        "%s: list one or more words, as in DEGRADED, FAULTED", entry->key);
}

static bool read_thresholds(struct rule *rule, const struct rule_keys *keys, struct error *error)
{
	const struct pair *pair = keys->below.count ? &keys->below : &keys->above;
	struct thresholds *thresholds = &rule->thresholds;

	*thresholds = (struct thresholds){{pair->numbers[0], pair->numbers[1]},
	                                  pair->count,
	                                  keys->below.count > 0,
	                                  fabs(keys->hysteresis)};
	if (keys->above.count && keys->below.count)
		return fail(error, "give either above or below; two rules can watch both ends");
	if (*keys->unit && (pair->count || rule->action == RULE_BAR))
		return fail(
			error,
			"a unit has a state and no number, so it takes neither limits nor a bar");
	if (!*keys->unit && !pair->count && !rule->word_count && rule->action != RULE_BAR &&
	    keys->missing == NEVER)
		return fail(error, "it needs a limit, given by above or below, or one of is, "
		                   "is_not and missing");
	if (pair->count == 2 && (pair->numbers[0] > pair->numbers[1]) != thresholds->is_below)
		return fail(error,
		            "the first limit is the warning, and the second must be the worse");
	return true;
}

static bool read_action(struct rule *rule, const struct rule_keys *keys, const struct entry *action,
                        const struct surface *surfaces, unsigned count, struct error *error)
{
	struct lamp_list lamps;

	if (rule->action == RULE_LAMP) {
		if (!lamps_find(surfaces, count, action->value, &lamps, error))
			return false;
		rule->zone += lamps.surface - surfaces;
		rule->cells = lamps.cells;
		rule->cell_count = lamps.count;
		return true;
	}
	rule->empty = keys->bar.numbers[0];
	rule->full = keys->bar.numbers[1];
	if (rule->action == RULE_BAR)
		return rule->empty < rule->full ||
		       fail(error, "the first number must be the lower");

	struct message *trial = message_create(rule->name, OWNER_RULE, &rule->options, rule->alert,
	                                       surfaces, 0, error);
	bool ok = trial;

	message_destroy(trial);
	return ok;
}

static void check_name_is_free(const struct config *config, const struct section *section,
                               struct problems *problems)
{
	for (size_t i = 0; i < config->message_count; i++)
		if (strcasecmp(config->messages[i].message->name, section->name) == 0)
			problem(problems, section->place,
			        "a rule's message has its name, and [message %s] has that already",
			        section->name);
}

void config_read_rule(struct config *config, const struct section *section,
                      struct problems *problems)
{
	struct rule *rule = ARRAY_ADD(config->rules, config->rule_count);
	const struct entry *source = one_of(section, (const char *[]){"value", "unit", NULL},
	                                    "\"value =\" and \"unit =\"", problems);
	const struct entry *action = one_of(section, (const char *[]){"lamp", "bar", "alert", NULL},
	                                    "\"lamp =\", \"bar =\" and \"alert =\"", problems);
	unsigned before = problems->error_count;
	struct rule_keys keys = {.missing = NEVER};
	struct target_index target;
	struct error error;

	rule->action = section_find(section, "lamp")  ? RULE_LAMP
	               : section_find(section, "bar") ? RULE_BAR
	                                              : RULE_ALERT;
	rule->options =
		options_default(rule->action == RULE_BAR ? PRIORITY_BACKGROUND : PRIORITY_ALERT);
	rule->options.is_template = true;
	if (rule->action == RULE_LAMP)
		keys_read(section, (struct key_group[]){{rule_keys, &keys}, {0}}, problems);
	for (size_t i = 0; rule->action != RULE_LAMP && i < section->count; i++)
		entry_read_option(section, &section->entries[i],
		                  &(struct key_group){rule_keys, &keys}, &rule->options, problems);
	read_words(rule, section, problems);
	if (rule->options.expired)
		problem(problems, section_place(section, "expired"),
		        "expired does not apply to a rule");
	if (rule->action == RULE_BAR && rule->options.ttl != NEVER)
		problem(problems, section_place(section, "ttl"), "ttl does not apply to a bar");
	if (!section_check_name(section, problems) ||
	    !section_target(config, section, &target, problems) || !source || !action ||
	    problems->error_count != before)
		return;

	snprintf(rule->name, sizeof(rule->name), "%s", section->name);
	snprintf(rule->value, sizeof(rule->value), "%s%s", *keys.unit ? "unit." : keys.value,
	         keys.unit);
	rule->display = target.display;
	rule->zone = target.zone;
	rule->is_unit = *keys.unit;
	rule->missing_limit = keys.missing;
	rule->state.missing_since = NEVER;
	rule->alert = rule->action == RULE_ALERT ? entry_text(action, problems) : NULL;
	if (rule->action != RULE_LAMP)
		check_name_is_free(config, section, problems);
	if (!value_check_name(rule->value, &error))
		problem(problems, source->place, "%s: %s", source->key, error.text);
	if (!read_thresholds(rule, &keys, &error))
		problem(problems, section_place(section, keys.below.count ? "below" : "above"),
		        "[%s]: %s", section->title, error.text);
	if (!read_action(rule, &keys, action,
	                 &config->displays[target.display]->surfaces[target.zone],
	                 target.zone_count, &error))
		problem(problems, action->place, "%s: %s", action->key, error.text);
}
