/*
 * The parsers of leddispctl and leddisp-web. The first line of an input names one of `parsers`, and
 * the rest is what that reads. A stand-in for the daemon records each request and says OK.
 */
#include <sys/socket.h>
#include <unistd.h>

#include "clients/common/json.h"
#include "clients/ctl/prompt.h"
#include "clients/ctl/report.h"
#include "clients/ctl/run.h"
#include "clients/ctl/stream.h"
#include "clients/ctl/survey.h"
#include "clients/ctl/transfer.h"
#include "clients/web/api.h"
#include "clients/web/guard.h"
#include "fuzz.h"

static struct buffer requests; /* a line for each */
static const char *reply_data;
static unsigned errors;

static void require_clean_line(const char *text)
{
	REQUIRE(!strchr(text, '\n'));
	require_clean_lines(text);
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses the names. */
__typeof__(client_connect) __wrap_client_connect;
__typeof__(client_request) __wrap_client_request;
__typeof__(print_error) __wrap_print_error;

bool __wrap_client_connect(UNUSED struct client *client, UNUSED struct error *error)
{
	return true;
}

enum outcome __wrap_client_request(UNUSED struct client *client, const char *request,
                                   struct reply *reply)
{
	require_clean_line(request);
	buffer_printf(&requests, "%s\n", request);
	*reply = (struct reply){.code = ""};
	buffer_add_text(&reply->data, reply_data);
	return OUTCOME_OK;
}

void __wrap_print_error(UNUSED const char *format, ...)
{
	errors++;
}
/* NOLINTEND(bugprone-reserved-identifier) */

/* Steps over the requests that start so, and returns the rest. */
static const char *skip_requests(const char *lines, const char *start)
{
	while (strncmp(lines, start, strlen(start)) == 0)
		lines = strchr(lines, '\n') + 1;
	return lines;
}

/* "METHOD VERB" and a body. It makes only that request, and on the target that was named. */
static void fuzz_api(char *input, UNUSED size_t size)
{
	char *verb = strsep(&input, "\n");
	const char *method = strsep(&verb, " ");
	json_t *arguments = input ? json_loads(input, 0, NULL) : NULL;

	if (verb && json_is_object(arguments)) {
		struct relay relay;

		relay_init(&relay, "socket");

		struct answer answer = api_call(&relay, method, verb, arguments);
		char *target = argument_from_json("target", json_object_get(arguments, "target"));
		char *lines = requests.data;

		REQUIRE(answer_is_ok(answer) == (requests.length > 0));
		for (char *line; (line = strsep(&lines, "\n")) && *line;) {
			REQUIRE(is(parse_word(&line), verb));
			REQUIRE(!target || is(parse_word(&line), target));
		}
		free(answer_take_text(answer));
		free(target);
	}
	json_decref(arguments);
}

static bool is_admitted(const struct incoming *incoming, char *token)
{
	struct options options = {.token = token, .names = &(const char *){"pi"}, .name_count = 1};
	struct error error;

	REQUIRE(address_parse("127.0.0.1", &options.address, &error));

	struct answer refusal = guard_admit(&options, &options.address, incoming, AREA_HOOK);
	bool is_refused = refusal.body;

	json_decref(refusal.body);
	return !is_refused;
}

static bool is_own_host(const char *host)
{
	size_t length = strcspn(host, ":");

	if (*host == '[')
		return host[1 + strspn(host + 1, "01:.")] == ']';
	if (after_prefix(host, "127."))
		return strspn(host, "0123456789.") == length;
	return (length == strlen("pi") && after_prefix(host, "pi")) ||
	       (length == strlen("localhost") && after_prefix(host, "localhost"));
}

/* Lines of "HEADER VALUE", or "?KEY VALUE" for the query. */
static void fuzz_guard(char *input, size_t size)
{
	struct incoming incoming = {json_object(), json_object(), .is_http_1_0 = size % 2};
	/* It is longer than the input, so no decoding of that can give it. */
	char *token = memset(xcalloc(3 * size + 2, 1), 'x', 3 * size + 1);

	for (const char *line; (line = strsep(&input, "\n"));) {
		char *value = text_clean(line), *key = strsep(&value, " ");

		json_object_set_new(*key == '?' ? incoming.query : incoming.headers,
		                    key + (*key == '?'), json_string(value ? value : ""));
		free(key);
	}
	REQUIRE(!is_admitted(&incoming, token));
	if (is_admitted(&incoming, NULL)) {
		REQUIRE(is_own_host(text_at(incoming.headers, "host")));
		REQUIRE(!is(incoming_header(&incoming, "sec-fetch-site"), "cross-site"));
	}
	json_decref(incoming.headers);
	json_decref(incoming.query);
	free(token);
}

/* Hands the bytes over in pieces of that size, and then hangs up. */
static enum outcome receive(const char *bytes, size_t size, size_t piece, struct reply *reply)
{
	struct client client = {"socket", .fd = -1};
	struct buffer input = {0};
	enum outcome outcome;
	size_t done = 0;
	int ends[2];

	REQUIRE(socketpair(AF_UNIX, SOCK_STREAM, 0, ends) == 0);
	client.fd = ends[0];
	*reply = (struct reply){.code = ""};
	do {
		if (done < size)
			REQUIRE(write(ends[1], bytes + done, MIN(piece, size - done)) > 0);
		else
			shutdown(ends[1], SHUT_WR);
		done += piece;
	} while (!client_receive(&client, &input, reply, &outcome));
	buffer_finish(&input);
	client_finish(&client);
	close(ends[1]);
	return outcome;
}

/* What the daemon sends. It means the same however it is cut, and is safe in JSON and tables. */
static void fuzz_reply(char *input, size_t size)
{
	static void (*const reports[])(const char *, struct buffer *) = {
		report_list, report_status, report_messages, report_rules};
	struct buffer tables = {0};
	struct reply whole, cut;

	REQUIRE(receive(input, size, 8192, &whole) == receive(input, size, size / 7 + 1, &cut));
	REQUIRE(is(buffer_text(&whole.data), buffer_text(&cut.data)));
	REQUIRE(is(buffer_text(&whole.payload), buffer_text(&cut.payload)));
	free(answer_take_text((struct answer){.body = reply_to_json("stored", &whole)}));
	free(answer_take_text(answer_error(whole.code, "%s", whole.error.text)));
	for (size_t i = 0; i < ARRAY_SIZE(reports); i++)
		reports[i](buffer_text(&whole.data), &tables);
	require_clean_lines(buffer_text(&tables));
	buffer_finish(&tables);
	reply_finish(&whole);
	reply_finish(&cut);
}

/* A line for each word of the command line. The daemon reads the target as it was given. */
static void fuzz_arguments(char *input, UNUSED size_t size)
{
	struct arguments arguments;
	struct error error = {""};
	const char **argv = NULL;
	size_t count = 0;

	do
		*ARRAY_ADD(argv, count) = strsep(&input, "\n");
	while (argv[count - 1]);

	bool ok = arguments_parse(&arguments, argv, &error);

	REQUIRE(ok || *error.text);
	if (ok && arguments.command) {
		char *request = arguments_request(&arguments), *rest = request;

		REQUIRE(is(parse_word(&rest), arguments.command->name));
		REQUIRE(!arguments.target || is(parse_word(&rest), arguments.target));
		free(request);
	}
	arguments_finish(&arguments);
	free(argv);
}

/* Standard input only ever becomes requests that start so. */
static void run_stream(const char *input, size_t size, const char *start)
{
	int saved = dup(STDIN_FILENO), file = memory_file(input, size);

	REQUIRE(dup2(file, STDIN_FILENO) == STDIN_FILENO);

	enum exit_status status = stream_run(&(struct client){0}, &(struct arguments){0});

	REQUIRE((status == EXIT_DONE) == (errors == 0));
	REQUIRE(!*skip_requests(skip_requests(requests.data, "picture -\n"), start));
	dup2(saved, STDIN_FILENO);
	close(saved);
	close(file);
}

static void fuzz_stream(char *input, size_t size)
{
	run_stream(input, size, "text - ");
}

/* On a screen the lines are a template, in which the only thing in braces is the line break. */
static void fuzz_screen(char *input, size_t size)
{
	reply_data = "display a\nfield a.screen lines=3\n";
	run_stream(input, size, "post - main template=yes effect=terminal -- ");
	for (const char *at = requests.data; (at = strpbrk(at, "{}"));) {
		REQUIRE(at[1] == at[0] || strncmp(at, "{/}", 3) == 0);
		at += at[1] == at[0] ? 2 : 3;
	}
}

/* A file of stored messages. A wrong one sends nothing, and a right one is checked first. */
static void fuzz_import(char *input, size_t size)
{
	int file = memory_file(input, size);
	char *path = xasprintf("/proc/self/fd/%d", file);
	struct arguments arguments = {.operands = &(const char *){path}, .operand_count = 1};
	enum exit_status status = import_run(&(struct client){0}, &arguments);
	const char *rest = skip_requests(buffer_text(&requests), "preview - 0 ");

	REQUIRE(status == EXIT_DONE ? !errors : errors && !requests.length);
	while (*rest) {
		const char *after_store = skip_requests(rest, "store ");

		REQUIRE(after_store > rest);
		rest = skip_requests(after_store, "delete ");
	}
	free(path);
	close(file);
}

/* The keys of `watch --type`. The prompt never steers the terminal. */
static void fuzz_prompt(char *input, size_t size)
{
	struct prompt prompt = {0}, keys = {0};
	struct buffer shown = {0};

	FOR_EACH(byte, input, size) {
		const char *key = prompt_feed_key(&keys, *byte);

		REQUIRE(!key || parse_name(key, &(struct error){""}));
		prompt_feed(&prompt, *byte);
	}
	REQUIRE(prompt.line.length <= REQUEST_LIMIT);
	prompt_print(&prompt, 80, &shown);
	require_clean_line(shown.data);
	buffer_finish(&shown);
	buffer_finish(&prompt.line);
}

/* The answers to `map`: fields, an empty line, and what each output lit. All that lit is written.
 */
static void fuzz_map(char *input, UNUSED size_t size)
{
	struct survey survey = {0};
	struct buffer file = {0};
	struct error error;
	char *line;

	while ((line = strsep(&input, "\n")) && (*line || !survey.field_count))
		survey_add_field(&survey, line, &error);
	/* Outputs have more digits than any other number in the file. */
	for (unsigned output = 100000; (line = strsep(&input, "\n")); output++)
		survey_add_sighting(&survey, line, 1 + output % 2, output, &error);
	survey_write(&survey, &(struct record){0}, &file);
	require_clean_lines(file.data);
	FOR_EACH(sighting, survey.sightings, survey.count) {
		char number[16];

		snprintf(number, sizeof(number), "%u", sighting->output);
		REQUIRE(strstr(file.data, number));
	}
	buffer_finish(&file);
	survey_finish(&survey);
}

static const struct {
	const char *name;
	void (*run)(char *input, size_t size);
} parsers[] = {
	{"api", fuzz_api},       {"arguments", fuzz_arguments},
	{"guard", fuzz_guard},   {"import", fuzz_import},
	{"map", fuzz_map},       {"prompt", fuzz_prompt},
	{"reply", fuzz_reply},   {"screen", fuzz_screen},
	{"stream", fuzz_stream},
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct buffer input = {0};

	buffer_add(&input, size ? data : (const uint8_t *)"", size);

	char *rest = input.data;
	const char *name = strsep(&rest, "\n");

	reply_data = "";
	errors = 0;
	FOR_EACH(parser, parsers, ARRAY_SIZE(parsers))
		if (rest && is(name, parser->name))
			parser->run(rest, input.data + size - rest);
	buffer_finish(&requests);
	buffer_finish(&input);
	return 0;
}
