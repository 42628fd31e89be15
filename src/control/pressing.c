/* The verbs for keys. */
#include <string.h>

#include "control/verbs.h"

bool verb_press(struct request *request)
{
	struct press press = {.source = FROM_REQUEST};
	const char *word;

	if (!request_word(request, &word) || !pad_key_parse(word, &press.key, &request->error) ||
	    !request_end(request))
		return false;
	appliance_press(request->control->appliance, press);
	return true;
}

bool verb_keys(struct request *request)
{
	const struct press_log *log = appliance_presses(request->control->appliance);
	const char *after = parse_word(&request->rest);
	unsigned seen = log->serial;

	if (after && strncasecmp(after, "after=", 6) != 0)
		return request_refuse_usage(request);
	if (!request_end(request) ||
	    (after && !parse_unsigned(after + 6, 0, UINT32_MAX, &seen, &request->error)))
		return false;

	/* A number that is yet to come is from before a restart. */
	if (seen > log->serial)
		seen = 0;
	if (after && seen == log->serial)
		return request_wait(request, NEVER);
	for (seen = log->serial - MIN(log->serial - seen, PRESS_LOG_SIZE); seen < log->serial;
	     seen++) {
		const struct press *press = &log->presses[seen % PRESS_LOG_SIZE];

		buffer_printf(request->reply, "= key %s source=%s", pad_key_name(press->key),
		              press_source_name(press->source));
		reply_flag(request, "repeat", press->is_repeat);
		buffer_add_text(request->reply, "\n");
	}
	buffer_printf(&request->payload, " %u", log->serial);
	return true;
}
