/* The verbs for keys. */
#include "control/commands/commands.h"
#include "menu/keypad.h"

bool verb_press(struct request *request)
{
	struct press press = {.source = FROM_REQUEST};
	const char *word;

	if (!request_word(request, &word) || !pad_key_parse(word, &press.key, &request->error) ||
	    !request_end(request))
		return false;
	keypad_press(request->app->keypad, press);
	return true;
}

bool verb_keys(struct request *request)
{
	const struct keypad *keypad = request->app->keypad;
	const char *after = parse_word(&request->rest);
	unsigned latest = keypad->press_count, seen = latest;

	if (!request_end(request) || (after && !request_parse_after(request, after, &seen)))
		return false;

	/* A number that is yet to come is from before a restart. */
	if (seen > latest)
		seen = 0;
	if (after && seen == latest)
		return request_wait(request, NEVER);
	for (seen = latest - MIN(latest - seen, PRESS_LOG_SIZE); seen < latest; seen++) {
		const struct press *press = &keypad->presses[seen % PRESS_LOG_SIZE];

		buffer_printf(request->reply, "= key %s source=%s", pad_key_name(press->key),
		              press_source_name(press->source));
		reply_flag(request, "repeat", press->is_repeat);
		buffer_add_text(request->reply, "\n");
	}
	buffer_printf(&request->payload, " %u", latest);
	return true;
}
