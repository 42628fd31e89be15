/* The verbs for named values. */
#include <stdlib.h>
#include <string.h>

#include "control/saving.h"
#include "control/verbs.h"

static struct values *values_of(const struct request *request)
{
	return request->control->director->values;
}

static bool push(struct request *request, const char *name, const char *text, nsec_t ttl)
{
	enum push_result result = values_push(values_of(request), name, text, ttl, &request->error);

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

	return request_word(request, &name) && request_end(request) &&
	       push(request, name, NULL, NEVER);
}

bool verb_value(struct request *request)
{
	const char *name;

	if (!request_word(request, &name) || !request_end(request) ||
	    !value_check_name(name, &request->error))
		return false;

	struct value value = values_query(values_of(request), name);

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

static const char *state_of(const struct value_info *info)
{
	if (info->value.kind >= VALUE_NUMBER)
		return "ok";
	if (info->has_failed)
		return "fault";
	return info->is_read ? "missing" : "idle";
}

void reply_value(struct request *request, const char *kind, const struct value_info *info)
{
	struct buffer text = {0};

	buffer_printf(request->reply, "= %s %s type=%s state=%s", kind, info->name, info->type,
	              state_of(info));
	if (info->value.kind >= VALUE_NUMBER) {
		value_format(&text, &info->value, PLAIN_FORMAT);
		reply_pair(request, "value", buffer_text(&text));
		buffer_finish(&text);
	}
	if (*info->summary)
		reply_pair(request, "summary", info->summary);
	if (info->has_failed && info->value.text)
		reply_pair(request, "error", info->value.text);
	buffer_add_text(request->reply, "\n");
}

bool verb_values(struct request *request)
{
	struct value_info info;

	if (!request_end(request))
		return false;
	for (size_t i = 0; values_describe(values_of(request), i, &info); i++)
		reply_value(request, "value", &info);
	return true;
}

bool verb_reset(struct request *request)
{
	const char *name = parse_word(&request->rest);

	return request_end(request) &&
	       (values_reset_extremes(values_of(request), name) ||
	        refuse(request, "no-value", "there is no value \"%.80s\"", name));
}

bool verb_autoreset(struct request *request)
{
	const char *word = parse_word(&request->rest);
	bool is_on = values_get_autoreset(values_of(request));

	if (!word) {
		buffer_add_text(&request->payload, is_on ? " on" : " off");
		return true;
	}
	if (!parse_bool(word, &is_on, &request->error) || !request_end(request))
		return false;
	values_set_autoreset(values_of(request), is_on);
	save_soon(request->control,
	          &(struct setting){"autoreset", .arguments = is_on ? NULL : "off"});
	return true;
}
