#include "control/request.h"

#include <stdlib.h>
#include <string.h>

#include "util/text.h"

bool request_refuse_usage(struct request *request)
{
	const struct verb *verb = request->verb;

	return refuse(request, "usage", "write: %s%s%s", verb->name, *verb->arguments ? " " : "",
	              verb->arguments);
}

bool request_has_more(const struct request *request)
{
	return request->rest[strspn(request->rest, " \t")] != '\0';
}

bool request_word(struct request *request, const char **word)
{
	*word = parse_word(&request->rest);
	if (*word)
		return true;
	request_refuse_usage(request);
	return false;
}

bool request_end(struct request *request)
{
	return !request_has_more(request) || request_refuse_usage(request);
}

static bool find_target(struct request *request, const char *name, struct target *target)
{
	if (target_find(&request->app->displays, name, target, &request->error))
		return true;
	request->code = "unknown-target";
	return false;
}

bool request_target(struct request *request, struct target *target)
{
	const char *word;

	return request_word(request, &word) && find_target(request, word, target);
}

bool request_targets(struct request *request, const char *name, struct target *targets,
                     unsigned *count)
{
	const struct displays *displays = &request->app->displays;

	*count = name ? 1 : displays->count;
	for (unsigned i = 0; !name && i < displays->count; i++)
		targets[i] = (struct target){displays->all[i], displays->all[i]->content.zones,
		                             displays->all[i]->content.zone_count};
	return !name || find_target(request, name, targets);
}

bool request_wait(struct request *request, nsec_t retry_at)
{
	request->client->is_waiting = true;
	request->client->retry_at = retry_at;
	return false;
}

char *request_text(struct request *request)
{
	char *text = text_as_printed(request->rest);

	request->rest += strlen(request->rest);
	if (text_check_length(text, &request->error))
		return text;
	request->code = "limit";
	free(text);
	return NULL;
}

bool request_parse_after(struct request *request, const char *word, unsigned *serial)
{
	if (strncasecmp(word, "after=", 6) != 0)
		return request_refuse_usage(request);
	return parse_unsigned(word + 6, 0, UINT32_MAX, serial, &request->error);
}

bool request_needs_font(struct request *request, const struct target *target)
{
	return target->zone->font ||
	       refuse(request, "unsupported", "%s.%s is lamps, which take lamp, bar or mask",
	              target->display->config->name, target->zone->surface->name);
}

bool request_needs_display(struct request *request, const struct target *target)
{
	const char *fault = health_fault(&target->display->health);

	return !fault ||
	       refuse(request, "fault", "display %s: %s", target->display->config->name, fault);
}
