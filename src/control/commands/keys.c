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
	keypad_press(request->control->keypad, press);
	return true;
}

bool verb_keys(struct request *request)
{
	const struct keypad *keypad = request->control->keypad;
	const char *after = parse_word(&request->rest);
	unsigned latest = keypad->press_count, seen = latest;

	if (after && strncasecmp(after, "after=", 6) != 0)
		return request_refuse_usage(request);
	if (!request_end(request) ||
	    (after && !parse_unsigned(after + 6, 0, UINT32_MAX, &seen, &request->error)))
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

static void end_record(struct request *request, const char *fault)
{
	reply_pair(request, "state", fault ? "fault" : "ok");
	if (fault)
		reply_pair(request, "error", fault);
	buffer_add_text(request->reply, "\n");
}

void reply_key_devices(struct request *request)
{
	const struct keypad *keypad = request->control->keypad;
	const struct keypad_config *config = &keypad->config;
	char stroke[STROKE_NAME_SIZE];

	for (enum pad_key key = 0; key < PAD_KEY_COUNT; key++) {
		if (!(config->buttons.wired & BIT(key)))
			continue;
		buffer_printf(request->reply, "= button %s pin=%u", pad_key_name(key),
		              config->buttons.pins[key]);
		end_record(request, buttons_fault(keypad->buttons, key));
	}
	for (unsigned i = 0; i < config->inputs.count; i++) {
		buffer_printf(request->reply, "= input input%u", i + 1);
		reply_pair(request, "device", config->inputs.devices[i]);
		stroke_name(input_last_stroke(keypad->inputs[i]), stroke);
		if (*stroke)
			reply_pair(request, "last", stroke);
		end_record(request, input_fault(keypad->inputs[i]));
	}
}
