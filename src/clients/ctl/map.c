/* leddispctl map: lights one output at a time, asks what lit, and writes a panel file. */
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "clients/common/request.h"
#include "clients/ctl/probe.h"
#include "clients/ctl/run.h"
#include "clients/ctl/survey.h"
#include "util/alloc.h"

#define MAX_ANSWER 1000

static const char ask_fields[] =
	"What is on the board? Give each row of like cells a name, a type and a size:\n"
	"  digits 7-segment 4    text 14-segment 6    matrix matrix 32x8    icons lamps 5\n"
	"An empty line ends the list.\n";

static const char ask_leds[] =
	"\nOne output lights at a time. Say what lit, counting from 1 at the top left:\n"
	"  2 a, 2 dp, 2 colon    a segment of the second cell, or the point or colon after it\n"
	"  5 3                   column 5, row 3\n"
	"  4, 4 mail             a lamp, and a name for it\n"
	"Start with the field's name when that changes; end with green for a second colour.\n"
	"Enter: nothing lit.  back: the last one again.  done or Ctrl-C: write the file.\n\n"
	"    --a--       ul uv ur     14 and 16 segments have these in place of g;\n"
	"   f     b        \\ | /      16 also split a and d into a1 a2 and d1 d2\n"
	"    --g--       ml --+-- mr\n"
	"   e     c        / | \\\n"
	"    --d--  dp   ll lv lr\n\n";

struct mapper {
	struct client *client;
	const char *target;
	struct survey survey;
	unsigned first_output, outputs, phases;
	bool has_bad_input;
	char line[MAX_ANSWER + 2]; /* with its line end */
};

static volatile sig_atomic_t is_interrupted;

/* Returns NULL at the end of the input, after a signal, and for a line that is too long. */
static char *read_answer(struct mapper *mapper)
{
	fflush(stdout);
	if (is_interrupted || !fgets(mapper->line, sizeof(mapper->line), stdin)) {
		putchar('\n');
		return NULL;
	}
	if (!strchr(mapper->line, '\n') && !feof(stdin) && !ferror(stdin)) {
		print_error("standard input: an answer is a line of text of at most %d bytes",
		            MAX_ANSWER);
		mapper->has_bad_input = true;
		return NULL;
	}
	mapper->line[strcspn(mapper->line, "\r\n")] = '\0';
	return parse_trim(mapper->line);
}

static enum outcome probe(struct mapper *mapper, const char *argument, struct reply *reply)
{
	struct buffer request = {0};

	request_add_word(&request, "probe");
	request_add_word(&request, mapper->target);
	if (argument)
		request_add_word(&request, argument);

	enum outcome outcome = client_request(mapper->client, request.data, reply);

	buffer_finish(&request);
	return outcome;
}

static bool read_fields(struct mapper *mapper)
{
	struct error error;

	fputs(ask_fields, stdout);
	for (;;) {
		fputs("field> ", stdout);

		char *line = read_answer(mapper);

		if (!line || (!*line && mapper->survey.field_count))
			return line;
		if (!survey_add_field(&mapper->survey, line, &error))
			print_error("%s", error.text);
	}
}

/* Asks about the lit output. Returns 1 to go on, -1 to go back and 0 to stop. */
static int ask_about(struct mapper *mapper, unsigned phase, unsigned output)
{
	struct error error;

	survey_forget(&mapper->survey, phase, output);
	for (;;) {
		printf("phase %u of %u, bit %u> ", phase, mapper->phases, output);

		char *line = read_answer(mapper);

		if (!line || strcasecmp(line, "done") == 0)
			return 0;
		if (strcasecmp(line, "back") == 0)
			return -1;
		if (!*line || survey_add_sighting(&mapper->survey, line, phase, output, &error))
			return 1;
		print_error("%s", error.text);
	}
}

static enum exit_status walk(struct mapper *mapper)
{
	enum exit_status status = EXIT_DONE;
	int direction = 1;

	fputs(ask_leds, stdout);
	for (unsigned index = 0; direction && index < mapper->phases * mapper->outputs;
	     index += direction) {
		unsigned phase = 1 + index / mapper->outputs,
			 output = mapper->first_output + index % mapper->outputs;
		struct reply reply;
		char argument[32];

		snprintf(argument, sizeof(argument), "bit=%u:%u", phase, output);

		/* The daemon refuses an output that cannot be an LED, which is then passed over. */
		enum outcome outcome = probe(mapper, argument, &reply);

		if (outcome == OUTCOME_OK) {
			direction = ask_about(mapper, phase, output);
		} else if (strcmp(reply.code, "bad-value") != 0) {
			status = report_outcome(outcome, &reply);
			direction = 0;
		}
		reply_finish(&reply);
		if (index == 0 && direction < 0) {
			direction = 1;
			index--;
		}
	}
	return status;
}

static bool write_panel(const struct survey *survey, const struct record *board, FILE *file,
                        const char *path)
{
	struct buffer text = {0};

	survey_write(survey, board, &text);

	bool ok = fputs(text.data, file) >= 0 && fflush(file) == 0;

	if (ok) {
		printf("Wrote %s. Copy it beside the config, name it there with \"panel =\", and "
		       "reload.\n",
		       path);
	} else {
		print_error("cannot write %s: %s; here it is:", path, strerror(errno));
		fputs(text.data, stdout);
	}
	buffer_finish(&text);
	return ok;
}

static void on_interrupt(UNUSED int number)
{
	is_interrupted = true;
}

/* Without SA_RESTART a signal ends the input, and what has been said so far is written. */
static void catch_endings(void)
{
	static const int numbers[] = {SIGHUP, SIGINT, SIGTERM};

	FOR_EACH(number, numbers, ARRAY_SIZE(numbers))
		sigaction(*number, &(struct sigaction){.sa_handler = on_interrupt}, NULL);
}

static enum exit_status map_board(struct mapper *mapper, const struct record *board,
                                  const char *path)
{
	if (record_has(board, "buffer", "0")) {
		print_error("%s is a screen, which has no wiring to find; try leddispctl test",
		            board->name);
		return EXIT_REFUSED;
	}

	/* Opened first, so that a path that cannot be written costs no answers. */
	FILE *file = fopen(path, "wxe");

	if (!file) {
		print_error("cannot create %s: %s", path, strerror(errno));
		return EXIT_REFUSED;
	}

	catch_endings();
	mapper->phases = record_number(board, "phases", UINT8_MAX, 0);
	mapper->outputs =
		record_number(board, "bits", UINT16_MAX, 0) * record_number(board, "lines", 2, 1);

	enum exit_status status = read_fields(mapper) ? walk(mapper) : EXIT_DONE;

	if (!mapper->survey.count) {
		print_error("no LED was named, so there is no panel file");
		unlink(path);
	}

	bool is_written = mapper->survey.count && write_panel(&mapper->survey, board, file, path);

	if (status == EXIT_DONE && (!is_written || mapper->has_bad_input))
		status = EXIT_REFUSED;
	fclose(file);
	return status;
}

enum exit_status map_run(struct client *client, const struct arguments *arguments)
{
	struct mapper mapper = {client, .target = arguments->target ? arguments->target : "-"};
	struct records records;
	struct reply reply;
	enum exit_status status = report_outcome(probe(&mapper, NULL, &reply), &reply);

	records_parse(&records, buffer_text(&reply.data));
	mapper.first_output = strtoul(buffer_text(&reply.payload), NULL, 10);
	if (status == EXIT_DONE && records.count > 0)
		status = map_board(&mapper, &records.items[0], arguments->operands[0]);
	survey_finish(&mapper.survey);
	records_finish(&records);
	reply_finish(&reply);
	return status;
}
