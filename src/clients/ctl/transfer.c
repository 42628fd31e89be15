#include "clients/ctl/transfer.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "clients/common/record.h"
#include "clients/common/request.h"
#include "clients/ctl/run.h"
#include "content/stored.h"
#include "util/alloc.h"
#include "util/parse.h"
#include "util/textfile.h"

struct slot {
	const char *text; /* NULL if the file does not have it */
	unsigned line;
	bool is_deleted;
};

static void print_slot(const struct record *record)
{
	if (*record_text(record, "inactive"))
		printf("%s%s: %s\n", record->name,
		       record_has(record, "deleted", "yes") ? " deleted" : "",
		       record_text(record, "inactive"));
	else
		printf("%s%s: %s\n", record_has(record, "origin", "store") ? "" : "# ",
		       record->name, record_text(record, "text"));
}

enum exit_status export_run(struct client *client, const struct arguments *arguments)
{
	struct buffer request = {0};
	struct records records;
	struct reply reply;
	unsigned number;

	if (arguments->operand_count &&
	    !parse_unsigned(arguments->operands[0], 0, STORED_COUNT - 1, &number, &reply.error)) {
		print_error("%s; export writes to standard output", reply.error.text);
		return EXIT_USAGE;
	}
	request_add_word(&request, "stored");
	if (arguments->operand_count)
		request_add_word(&request, arguments->operands[0]);

	enum exit_status status =
		report_outcome(client_request(client, request.data, &reply), &reply);

	records_parse(&records, buffer_text(&reply.data));
	if (status == EXIT_DONE)
		puts(arguments->operand_count
		             ? buffer_text(&reply.payload)
		             : "# Stored messages of leddisp. Those after a # are the defaults.");
	for (size_t i = 0; status == EXIT_DONE && i < records.count; i++)
		print_slot(&records.items[i]);
	records_finish(&records);
	reply_finish(&reply);
	buffer_finish(&request);
	return status;
}

static bool read_line(char *line, unsigned number, struct slot *slots, struct error *error)
{
	char *text = line + strspn(line, " \t");

	if (!*text || *text == '#')
		return true;

	char *head = strsep(&text, ":");
	const char *mark = *head ? parse_trim(head + 1) : "";

	if (!text || !isdigit((unsigned char)*head) || (*mark && strcasecmp(mark, "deleted") != 0))
		return fail(error, "write \"N: TEXT\" with N from 0 to 9, or give the number for a "
		                   "file of one message: import FILE N");

	struct slot *slot = &slots[*head - '0'];

	if (slot->text)
		return fail(error, "message %c is already on line %u", *head, slot->line);
	*slot = (struct slot){text + (*text == ' '), number, *mark};
	return text[strspn(text, " \t")] || fail(error, "message %c has no text", *head);
}

static bool read_slots(const char *file, char *text, struct slot *slots)
{
	struct error error;
	bool ok = true;

	for (unsigned line = 1; text; line++) {
		if (!read_line(strsep(&text, "\n"), line, slots, &error)) {
			print_error("%s:%u: %s", file, line, error.text);
			ok = false;
		}
	}
	return ok;
}

/* Sends `start` and the slot's text, or `start` alone, and reports a refusal at the slot's line. */
static enum exit_status send_for(struct client *client, const char *file, const struct slot *slot,
                                 char *start, bool with_text)
{
	struct buffer request = {0};
	struct reply reply;

	buffer_add_text(&request, start);
	if (with_text)
		request_add_text(&request, slot->text, strlen(slot->text));

	enum outcome outcome = client_request(client, request.data, &reply);

	if (outcome == OUTCOME_REFUSED)
		error_set(&reply.error, "%s:%u: %s", file, slot->line, reply.error.text);

	enum exit_status status = report_outcome(outcome, &reply);

	reply_finish(&reply);
	buffer_finish(&request);
	free(start);
	return status;
}

static enum exit_status send_slots(struct client *client, const char *file,
                                   const struct slot *slots)
{
	enum exit_status status = EXIT_DONE;

	/* Previews check all templates first, so that a wrong file changes nothing. */
	for (unsigned i = 0; i < STORED_COUNT && status != EXIT_UNREACHABLE; i++) {
		enum exit_status checked = slots[i].text ? send_for(client, file, &slots[i],
		                                                    xstrdup("preview - 0"), true)
		                                         : EXIT_DONE;

		status = checked ? checked : status;
	}
	for (unsigned i = 0; i < STORED_COUNT && status == EXIT_DONE; i++) {
		if (slots[i].text)
			status = send_for(client, file, &slots[i], xasprintf("store %u", i), true);
		if (slots[i].is_deleted && status == EXIT_DONE)
			status =
				send_for(client, file, &slots[i], xasprintf("delete %u", i), false);
	}
	return status;
}

enum exit_status import_run(struct client *client, const struct arguments *arguments)
{
	const char *file = arguments->operands[0];
	struct slot slots[STORED_COUNT] = {{0}};
	enum exit_status status = EXIT_REFUSED;
	unsigned number = STORED_COUNT;
	struct error error;

	if (arguments->operand_count > 1 &&
	    !parse_unsigned(arguments->operands[1], 0, STORED_COUNT - 1, &number, &error)) {
		print_error("%s", error.text);
		return EXIT_USAGE;
	}

	char *text =
		textfile_read(strcmp(file, "-") == 0 ? "/dev/stdin" : file, TEXTFILE_LIMIT, &error);

	if (!text) {
		print_error("%s", error.text);
		return EXIT_REFUSED;
	}
	for (size_t end = strlen(text); end > 0 && text[end - 1] == '\n';)
		text[--end] = '\0';
	if (number < STORED_COUNT)
		slots[number] = (struct slot){text, .line = 1};
	if (!text[strspn(text, " \t\n")])
		print_error("%s is empty", file);
	else if (number < STORED_COUNT || read_slots(file, text, slots))
		status = send_slots(client, file, slots);
	free(text);
	return status;
}
