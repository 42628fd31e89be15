#include "clients/ctl/run.h"

#include <stdio.h>
#include <string.h>

#include "clients/common/json.h"
#include "util/alloc.h"
#include "util/text.h"

void print_error(const char *format, ...)
{
	va_list values;

	va_start(values, format);
	char *line = text_vformat(format, values);
	va_end(values);

	fprintf(stderr, "leddispctl: %s\n", line);
	free(line);
}

enum exit_status report_outcome(enum outcome outcome, const struct reply *reply)
{
	if (outcome == OUTCOME_OK)
		return EXIT_DONE;
	if (outcome == OUTCOME_REFUSED)
		fputs(buffer_text(&reply->data), stderr);
	print_error("%s", reply->error.text);
	if (outcome == OUTCOME_UNREACHABLE)
		return EXIT_UNREACHABLE;
	return strcmp(reply->code, "usage") == 0 ? EXIT_USAGE : EXIT_REFUSED;
}

static void print_json(const char *request, const struct reply *reply)
{
	json_t *json = reply_to_json(request, reply);

	json_dumpf(json, stdout, JSON_INDENT(2) | JSON_SHORT_REALS);
	putchar('\n');
	json_decref(json);
}

static void print_reply(const struct arguments *arguments, const struct reply *reply)
{
	const char *data = buffer_text(&reply->data);
	struct buffer out = {0};

	if (arguments->command->report)
		arguments->command->report(data, &out);
	else
		buffer_add_text(&out, data);
	if (reply->payload.length > 0)
		buffer_printf(&out, "%s\n", reply->payload.data);
	fputs(buffer_text(&out), stdout);
	buffer_finish(&out);
}

enum exit_status run_request(struct client *client, const struct arguments *arguments)
{
	char *request = arguments_request(arguments);
	struct reply reply;
	enum exit_status status = report_outcome(client_request(client, request, &reply), &reply);

	if (status == EXIT_DONE && arguments->wants_json)
		print_json(request, &reply);
	else if (status == EXIT_DONE)
		print_reply(arguments, &reply);
	reply_finish(&reply);
	free(request);
	return status;
}
