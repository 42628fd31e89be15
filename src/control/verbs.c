#include "control/verbs.h"

#include <stdlib.h>
#include <string.h>

#include "control/commands/commands.h"
#include "control/durable.h"
#include "state/persist.h"
#include "util/alloc.h"
#include "util/suggest.h"
#include "util/text.h"
#include "util/textfile.h"

#define PROTOCOL_VERSION "1"

static verb_handler verb_hello, verb_help, verb_reload;

static const struct verb verbs[] = {
	{"text", verb_text, "TARGET TEXT", "show the rest of the line"},
	{"mask", verb_mask, "TARGET HEX...", "show a logical mask in each cell"},
	{"bar", verb_bar, "TARGET PERCENT [orange=PERCENT] [red=PERCENT]", "show a bar graph"},
	{"lamp", verb_lamp,
         "TARGET NAME off|on|red|green|orange|auto [blink [RATE]] [ttl=DURATION]", "set lamps"},
	{"colour", verb_colour, "TARGET red|green|orange", "choose the colour of text"},
	{"brightness", verb_brightness, "TARGET [0-100|auto]", "set or read the brightness"},
	{"power", verb_power, "TARGET [on|off]", "switch the display, or read that"},
	{"blink", verb_blink, "TARGET off|slow|medium|fast", "make it blink"},
	{"clear", verb_clear, "TARGET", "remove text, masks, lamps and bars"},
	{"post", verb_post, "TARGET NAME [OPTION=VALUE]... -- TEXT", "add a named message"},
	{"drop", verb_drop, "TARGET NAME", "remove it"},
	{"wait", verb_wait, "TARGET NAME", "reply when it has been shown whole"},
	{"messages", verb_messages, "[TARGET]", "list the messages"},
	{"forget", verb_forget, "", "take down all messages, lamps and values of clients"},
	{"preview", verb_preview, "TARGET DURATION TEMPLATE", "how a template would look"},
	{"store", verb_store, "N TEMPLATE", "write stored message 0 to 9"},
	{"stored", verb_stored, "[N|on|off]", "read the stored messages, or switch them"},
	{"delete", verb_delete, "N", "let a stored message fall back"},
	{"restore", verb_restore, "N", "undo that"},
	{"select", verb_select, "TARGET [N|none]", "show a stored message"},
	{"set", verb_set, "NAME [ttl=DURATION] [--] VALUE", "push a value"},
	{"unset", verb_unset, "NAME [lost]", "remove a pushed value"},
	{"value", verb_value, "NAME", "read a value"},
	{"values", verb_values, "", "list the values"},
	{"reset", verb_reset, "[NAME]", "start a minimum and maximum afresh"},
	{"autoreset", verb_autoreset, "[on|off]", "whether they all do so at midnight"},
	{"rules", verb_rules, "", "list the rules and what they find"},
	{"press", verb_press, "KEY", "press a key"},
	{"keys", verb_keys, "[after=SERIAL]", "wait for key presses"},
	{"write", verb_write, "TARGET ADDRESS BYTE...", "write to the LED buffer"},
	{"read", verb_read, "TARGET ADDRESS [COUNT]", "read from the LED buffer"},
	{"append", verb_append, "TARGET TEXT", "write characters at the pointer"},
	{"pointer", verb_pointer, "TARGET [CELL] [up|down]", "set or read the pointer"},
	{"glyph", verb_glyph, "TARGET CHARACTER [HEX...|reset]", "set or read a character's shape"},
	{"probe", verb_probe, "TARGET [all] [KEY=VALUE]... | end",
         "take a display over to test it"},
	{"get", verb_get, "TARGET", "the masks that are lit now"},
	{"list", verb_list, "", "the displays and their fields"},
	{"picture", verb_picture, "[TARGET] [after=SERIAL]",
         "all that it takes to draw the displays"},
	{"status", verb_status, "", "health, rates and errors"},
	{"reload", verb_reload, "", "read the config again"},
	{"hello", verb_hello, "", "the protocol's version"},
	{"help", verb_help, "[VERB]", "this list"},
};

static bool find_verb(struct request *request, const char *name, const struct verb **found)
{
	struct suggestion suggestion = {.typed = name};

	for (*found = verbs; *found < verbs + ARRAY_SIZE(verbs); ++*found)
		if (strcasecmp(name, (*found)->name) == 0)
			return true;
	for (size_t i = 0; i < ARRAY_SIZE(verbs); i++)
		suggestion_offer(&suggestion, verbs[i].name);
	request->code = "unknown-verb";
	error_set(&request->error, "unknown request \"%.40s\"", name);
	if (!suggestion_append(&suggestion, &request->error))
		error_append(&request->error, "; \"help\" lists them");
	return false;
}

static bool verb_hello(struct request *request)
{
	buffer_add_text(&request->payload, " leddisp " PROTOCOL_VERSION);
	return request_end(request);
}

static bool verb_help(struct request *request)
{
	const char *name = parse_word(&request->rest);
	const struct verb *only = NULL;

	if (!request_end(request) || (name && !find_verb(request, name, &only)))
		return false;
	FOR_EACH(verb, verbs, ARRAY_SIZE(verbs))
		if (!only || verb == only)
			buffer_printf(request->reply, "= %s%s%s: %s\n", verb->name,
			              *verb->arguments ? " " : "", verb->arguments, verb->summary);
	return true;
}

static bool verb_reload(struct request *request)
{
	struct problems problems = {0};

	if (!request_end(request))
		return false;

	bool ok = request->app->reload(request->app->daemon, &problems);
	char *cursor = problems.errors.data;

	for (const char *line; (line = textfile_next_line(&cursor));)
		reply_line(request, line);
	problems_finish(&problems);
	return ok || refuse(request, "config", "the config is wrong, so the old one stays");
}

static void answer(struct request *request, bool ok)
{
	if (ok) {
		buffer_add_text(request->reply, "OK");
		buffer_add_text(request->reply, buffer_text(&request->payload));
		buffer_add_text(request->reply, "\n");
		return;
	}

	char *message = text_clean(request->error.text);

	buffer_printf(request->reply, "ERR %s %s\n", request->code, message);
	free(message);
}

static bool run(struct request *request)
{
	if (request->client->held.generation)
		return durable_conclude(request);

	/* A request sees the effects of all before it. Those that come in floods do not look. */
	if (request->verb->handle != verb_set && request->verb->handle != verb_post)
		app_flush(request->app);
	return request->verb->handle(request);
}

void request_handle(struct app *app, const char *line, struct client *client, struct buffer *reply)
{
	char *copy = xstrdup(line);
	struct request request = {app,          client,         client->is_waiting,
	                          .rest = copy, .reply = reply, .code = "bad-value"};
	const char *name = parse_word(&request.rest);

	client->is_waiting = false;

	bool ok = name && find_verb(&request, name, &request.verb) && run(&request);

	if (name && !client->is_waiting) {
		answer(&request, ok);
		app->requests++;
		client->deadline = 0;
	}
	buffer_finish(&request.payload);
	free(copy);
}

void request_commit(struct app *app)
{
	app_flush(app);
	persist_commit(app->persist);
}

void request_forget_client(struct app *app, struct client *client)
{
	durable_release(app, client);
	FOR_EACH(display, app->displays.all, app->displays.count)
		if ((*display)->probe_owner == client)
			display_probe(*display, NULL, NULL);
}
