/* The verbs for the ten stored messages. */
#include <stdlib.h>
#include <string.h>

#include "control/commands/commands.h"
#include "control/durable.h"

static bool parse_number(struct request *request, const char *word, unsigned *number)
{
	return parse_unsigned(word, 0, STORED_COUNT - 1, number, &request->error);
}

static bool request_number(struct request *request, unsigned *number)
{
	const char *word;

	return request_word(request, &word) && parse_number(request, word, number);
}

bool verb_store(struct request *request)
{
	unsigned number;
	char *text;

	if (!request_number(request, &number))
		return false;
	if (!request_has_more(request))
		return request_refuse_usage(request);
	if (!(text = request_text(request)))
		return false;

	bool ok = stored_check(text, &request->error) && durable_await_turn(request) &&
	          durable_store(request, number, text, false);

	free(text);
	return ok;
}

static bool set_deleted(struct request *request, bool is_deleted)
{
	unsigned number;

	if (!request_number(request, &number) || !request_end(request) ||
	    !durable_await_turn(request))
		return false;

	const char *text = request->app->stored.slots[number].written;

	return text ? durable_store(request, number, text, is_deleted)
	            : fail(&request->error, "nothing has been stored as message %u", number);
}

bool verb_delete(struct request *request)
{
	return set_deleted(request, true);
}

bool verb_restore(struct request *request)
{
	return set_deleted(request, false);
}

static void list_stored(struct request *request, const struct stored *stored)
{
	static const char *const origins[] = {"built-in", "config", "store"};

	for (unsigned i = 0; i < STORED_COUNT; i++) {
		enum stored_origin origin = stored_origin(stored, i);

		buffer_printf(request->reply, "= stored %u origin=%s", i, origins[origin]);
		reply_pair(request, "text", stored_text(stored, i));
		if (stored->slots[i].written && origin != STORED_BY_REQUEST)
			reply_pair(request, "inactive", stored->slots[i].written);
		reply_flag(request, "deleted", stored->slots[i].is_deleted);
		buffer_add_text(request->reply, "\n");
	}
	if (stored->is_off)
		buffer_add_text(&request->payload, " off");
}

bool verb_stored(struct request *request)
{
	const char *word = parse_word(&request->rest);
	unsigned number;

	if (!request_end(request))
		return false;
	if (!word) {
		list_stored(request, &request->app->stored);
	} else if (strcasecmp(word, "on") == 0 || strcasecmp(word, "off") == 0) {
		app_use_stored(request->app, strcasecmp(word, "on") == 0);
	} else if (parse_number(request, word, &number)) {
		buffer_printf(&request->payload, " %s", stored_text(&request->app->stored, number));
	} else {
		return false;
	}
	return true;
}

bool verb_select(struct request *request)
{
	unsigned number = STORED_COUNT;
	struct target target;

	if (!request_target(request, &target))
		return false;

	const char *word = parse_word(&request->rest);

	if (!word) {
		buffer_printf(&request->payload,
		              target.zone->selected == STORED_COUNT ? " none" : " %u",
		              target.zone->selected);
		return true;
	}
	if ((strcasecmp(word, "none") != 0 && !parse_number(request, word, &number)) ||
	    !request_end(request))
		return false;
	app_select(request->app, target.zone, number);
	return true;
}
