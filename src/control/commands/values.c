/* The verbs for named values, and the rules that watch them. */
#include <stdlib.h>
#include <string.h>

#include "app/rules.h"
#include "content/number.h"
#include "control/commands/commands.h"

static bool push(struct request *request, const char *name, const char *text, nsec_t ttl)
{
	enum push_result result =
		values_push(request->app->values, name, text,
	                    ttl == NEVER ? NEVER : clock_now() + ttl, &request->error);

	if (result == PUSH_FULL)
		request->code = "limit";
	return result == PUSH_DONE;
}

static bool skip_prefix(struct request *request, const char *prefix)
{
	request->rest += strspn(request->rest, " \t");
	if (strncasecmp(request->rest, prefix, strlen(prefix)) != 0)
		return false;
	request->rest += strlen(prefix);
	return true;
}

bool verb_set(struct request *request)
{
	const char *name, *word;
	nsec_t ttl = NEVER;
	char *text;

	if (!request_word(request, &name))
		return false;
	if (skip_prefix(request, "ttl=") &&
	    (!request_word(request, &word) ||
	     !parse_duration(word, MILLISECOND, MAX_TTL, &ttl, &request->error)))
		return false;
	if (!skip_prefix(request, "-- ") && !request_has_more(request))
		return request_refuse_usage(request);
	if (!(text = request_text(request)))
		return false;

	bool ok = push(request, name, text, ttl);

	free(text);
	return ok;
}

bool verb_unset(struct request *request)
{
	const char *name;

	if (!request_word(request, &name))
		return false;

	bool is_lost = skip_prefix(request, "lost");

	if (!request_end(request) || !push(request, name, NULL, NEVER))
		return false;
	if (!is_lost)
		rules_reset(request->app, name);
	return true;
}

bool verb_value(struct request *request)
{
	const char *name;

	if (!request_word(request, &name) || !request_end(request) ||
	    !value_check_name(name, &request->error))
		return false;

	struct value value = values_query(request->app->values, name);

	if (value.kind == VALUE_PENDING)
		return request_wait(request, NEVER);
	if (value.kind == VALUE_UNKNOWN)
		return refuse(request, "no-value",
		              "there is no value \"%s\"; \"values\" lists them", name);
	if (value.kind == VALUE_MISSING)
		return refuse(request, "no-value", "%s is missing: %s", name, value.text);
	buffer_add_text(&request->payload, " ");
	value_format(&request->payload, &value, PLAIN_FORMAT);
	return true;
}

bool verb_values(struct request *request)
{
	struct value_info info;

	if (!request_end(request))
		return false;
	for (size_t i = 0; values_describe(request->app->values, i, &info); i++)
		reply_value(request, "value", &info);
	return true;
}

bool verb_reset(struct request *request)
{
	const char *name = parse_word(&request->rest);

	return request_end(request) &&
	       (values_reset_extremes(request->app->values, name) ||
	        refuse(request, "no-value", "there is no value \"%.80s\"", name));
}

bool verb_autoreset(struct request *request)
{
	const char *word = parse_word(&request->rest);
	bool is_on = values_get_autoreset(request->app->values);

	if (!word) {
		buffer_add_text(&request->payload, is_on ? " on" : " off");
		return true;
	}
	if (!parse_bool(word, &is_on, &request->error) || !request_end(request))
		return false;
	app_set_autoreset(request->app, is_on);
	return true;
}

static void describe_test(const struct rule *rule, struct buffer *text)
{
	const struct thresholds *thresholds = &rule->thresholds;

	for (unsigned i = 0; i < thresholds->count; i++)
		buffer_printf(text, "%s %g",
		              i                      ? ","
		              : thresholds->is_below ? "below"
		                                     : "above",
		              thresholds->limits[i]);
	for (size_t i = 0; i < rule->word_count; i++)
		buffer_printf(text, "%s %s",
		              i                      ? ","
		              : rule->words_are_good ? "is not"
		                                     : "is",
		              rule->words[i]);
	if (rule->is_unit && !rule->word_count)
		buffer_add_text(text, "has failed");
	if (rule->missing_limit != NEVER) {
		char limit[DURATION_SIZE];

		format_duration(rule->missing_limit, limit);
		buffer_printf(text, "%smissing for %s", text->length ? ", or " : "", limit);
	}
}

static void list_rule(struct request *request, const struct rule *rule)
{
	static const char *const levels[] = {"missing", "good", "warning", "bad"};
	static const char *const actions[] = {"lamp", "bar", "alert"};
	const struct zone *zone = rules_zone(request->app, rule);
	const struct message *message = zone_find(zone, rule->name, OWNER_RULE);
	const struct lamp *overrides = zone->lamps[CLIENT_LAMPS];
	struct value value = values_get(request->app->values, rule->value);
	struct buffer test = {0};
	bool is_overridden = false;

	buffer_printf(request->reply, "= rule %s target=%s.%s", rule->name,
	              request->app->displays.all[rule->display]->config->name, zone->surface->name);
	reply_pair(request, "value", rule->value);
	reply_reading(request, "reading", &value);
	describe_test(rule, &test);
	reply_pair(request, "test", buffer_text(&test));
	buffer_finish(&test);
	buffer_printf(request->reply, " level=%s drives=%s", levels[rule->state.level],
	              actions[rule->action]);
	FOR_EACH(cell, rule->cells, rule->cell_count) {
		buffer_printf(request->reply, "%s%u", cell == rule->cells ? " lamps=" : ",",
		              *cell + 1);
		is_overridden |= overrides && overrides[*cell].is_set;
	}
	if (rule->action == RULE_LAMP)
		reply_flag(request, "overridden", is_overridden);
	else
		reply_flag(request, "dismissed", message && message->is_dismissed);
	buffer_add_text(request->reply, "\n");
}

bool verb_rules(struct request *request)
{
	if (!request_end(request))
		return false;
	FOR_EACH(rule, request->app->rules, request->app->rule_count)
		list_rule(request, rule);
	return true;
}
