/* The verbs for the ten stored messages. */
#include <string.h>

#include "control/saving.h"
#include "control/verbs.h"
#include "util/alloc.h"

/* The note of a saved `store` request. */
#define DELETED 1

static bool parse_number(struct request *request, const char *word, unsigned *number)
{
	return parse_unsigned(word, 0, STORED_COUNT - 1, number, &request->error);
}

static bool request_number(struct request *request, unsigned *number)
{
	const char *word;

	return request_word(request, &word) && parse_number(request, word, number);
}

/* Copies the text, which may be the slot's own. */
static bool write_slot(struct request *request, unsigned number, const char *text, bool is_deleted)
{
	struct director *director = request->control->director;
	struct stored_slot *slot = &director->stored.slots[number];
	char name[] = {(char)('0' + number), '\0'}, *arguments = xasprintf("%s %s", name, text);
	bool ok = save_now(request, &(struct setting){"store", NULL, name, is_deleted ? DELETED : 0,
	                                              arguments});

	free(arguments);
	if (!ok)
		return false;

	char *copy = xstrdup(text);

	free(slot->written);
	slot->written = copy;
	slot->is_deleted = is_deleted;
	director_refresh_stored(director);
	return true;
}

bool verb_store(struct request *request)
{
	const struct saved *saved = request->control->restoring;
	unsigned number;
	char *text;

	if (!request_number(request, &number))
		return false;
	if (!request_has_more(request) &&
	    !saved) /* cleaning may have left nothing of a saved one */
		return request_refuse_usage(request);
	if (!(text = request_text(request)))
		return false;

	bool ok = stored_check(text, &request->error) &&
	          write_slot(request, number, text, saved && saved->note == DELETED);

	free(text);
	return ok;
}

static bool set_deleted(struct request *request, bool is_deleted)
{
	unsigned number;

	if (!request_number(request, &number) || !request_end(request))
		return false;

	const char *text = request->control->director->stored.slots[number].written;

	return text ? write_slot(request, number, text, is_deleted)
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
	struct director *director = request->control->director;
	const char *word = parse_word(&request->rest);
	unsigned number;

	if (!request_end(request))
		return false;
	if (!word) {
		list_stored(request, &director->stored);
	} else if (strcasecmp(word, "on") == 0 || strcasecmp(word, "off") == 0) {
		director->stored.is_off = strcasecmp(word, "off") == 0;
		director_refresh_stored(director);
		save_soon(request->control,
		          &(struct setting){"stored",
		                            .arguments = director->stored.is_off ? "off" : NULL});
	} else if (parse_number(request, word, &number)) {
		buffer_printf(&request->payload, " %s", stored_text(&director->stored, number));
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

	struct playlist *playlist = &target.layer->playlist;
	const char *word = parse_word(&request->rest);

	if (!word) {
		if (playlist_find(playlist, STORED_MESSAGE))
			buffer_printf(&request->payload, " %u", target.layer->selected);
		else
			buffer_add_text(&request->payload, " none");
		return true;
	}
	if ((strcasecmp(word, "none") != 0 && !parse_number(request, word, &number)) ||
	    !request_end(request))
		return false;
	if (number < STORED_COUNT && !request->control->restoring) {
		save_forget_message(request->control, &target, MAIN_MESSAGE);
		playlist_remove(playlist, playlist_find(playlist, MAIN_MESSAGE));
	}
	director_select(request->control->director, target.display, target.layer, number);
	save_selection(request->control, &target, number);
	return true;
}
