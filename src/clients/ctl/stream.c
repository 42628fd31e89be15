#include "clients/ctl/stream.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "clients/common/record.h"
#include "clients/common/request.h"
#include "clients/ctl/run.h"
#include "clients/ctl/scrollback.h"

#define RETRY_MS 250

struct stream {
	struct client *client;
	const char *target;
	struct buffer line; /* what has come of it, up to just past the limit */
	unsigned long long line_number;
	bool is_line_shown;
	struct scrollback screen; /* has no room if the target shows one line */
	struct buffer request;    /* for the last line, until the daemon has answered it */
	bool is_daemon_away;
	bool must_stop;
	enum exit_status status;
};

static void send_request(struct stream *stream)
{
	struct reply reply;
	enum outcome outcome = client_request(stream->client, stream->request.data, &reply);

	if (outcome == OUTCOME_UNREACHABLE && !stream->is_daemon_away)
		print_error("%s", reply.error.text);
	stream->is_daemon_away = outcome == OUTCOME_UNREACHABLE;
	if (!stream->is_daemon_away)
		buffer_finish(&stream->request);
	if (outcome == OUTCOME_REFUSED) {
		print_error("line %llu: %s", stream->line_number, reply.error.text);
		stream->status = EXIT_REFUSED;
		/* Any other refusal is about the target, so every line would meet it. */
		stream->must_stop =
			strcmp(reply.code, "limit") != 0 && strcmp(reply.code, "bad-value") != 0;
	}
	reply_finish(&reply);
}

static void show_screen(struct stream *stream)
{
	buffer_finish(&stream->request);
	scrollback_request(&stream->screen, stream->target, &stream->request);
	send_request(stream);
}

static void show_line(struct stream *stream)
{
	const char *text = buffer_text(&stream->line);
	size_t length = stream->line.length;

	stream->line_number += !stream->is_line_shown;
	if (length > REQUEST_LIMIT) {
		print_error("line %llu: too long: it has more than %d bytes", stream->line_number,
		            REQUEST_LIMIT);
		stream->status = EXIT_REFUSED;
	} else if (stream->screen.room) {
		scrollback_add(&stream->screen, text, length, stream->is_line_shown);
		show_screen(stream);
	} else {
		buffer_finish(&stream->request);
		request_add_word(&stream->request, "text");
		request_add_word(&stream->request, stream->target);
		request_add_text(&stream->request, text, length);
		send_request(stream);
	}
	stream->is_line_shown = true;
	buffer_finish(&stream->line);
}

/* A progress bar never ends its line, but draws it again after each carriage return. */
static void take_byte(struct stream *stream, char byte)
{
	bool ends_text = byte == '\n' || byte == '\r';

	if (byte == '\f' && stream->screen.room) {
		buffer_finish(&stream->line);
		scrollback_clear(&stream->screen);
		stream->is_line_shown = false;
		show_screen(stream);
		return;
	}
	if (!ends_text && stream->line.length <= REQUEST_LIMIT)
		buffer_add(&stream->line, &byte, 1);
	if (ends_text && (stream->line.length > 0 || (byte == '\n' && !stream->is_line_shown)))
		show_line(stream);
	if (byte == '\n')
		stream->is_line_shown = false;
}

/* False at the end of the input. */
static bool read_input(struct stream *stream)
{
	char bytes[4096];
	ssize_t size = read(STDIN_FILENO, bytes, sizeof(bytes));

	if (size < 0 && (errno == EINTR || errno == EAGAIN))
		return true;
	if (size < 0) {
		print_error("standard input: %s", strerror(errno));
		stream->status = EXIT_REFUSED;
	}
	for (ssize_t i = 0; i < size && !stream->must_stop; i++)
		take_byte(stream, bytes[i]);
	if (size == 0 && stream->line.length > 0)
		show_line(stream);
	return size > 0;
}

/* 0 unless the target is a screen. What is wrong with a target is said at the first line. */
static unsigned count_lines(const struct stream *stream)
{
	struct buffer request = {0};
	struct records records;
	struct reply reply;

	request_add_word(&request, "picture");
	request_add_word(&request, stream->target);
	client_request(stream->client, request.data, &reply);
	records_parse(&records, buffer_text(&reply.data));

	unsigned lines =
		records.count > 1 ? record_number(&records.items[1], "lines", UINT8_MAX, 0) : 0;

	records_finish(&records);
	reply_finish(&reply);
	buffer_finish(&request);
	return lines > 1 ? lines : 0;
}

enum exit_status stream_run(struct client *client, const struct arguments *arguments)
{
	struct stream stream = {.client = client,
	                        .target = arguments->target ? arguments->target : "-"};
	struct pollfd input = {STDIN_FILENO, POLLIN, 0};
	struct error error;

	if (isatty(STDIN_FILENO))
		print_error("type a line to show it, or Ctrl-D to end; for more, see leddispctl "
		            "--help");
	if (!client_connect(client, &error)) {
		print_error("%s", error.text);
		return EXIT_UNREACHABLE;
	}
	stream.screen.room = count_lines(&stream);
	while (!stream.must_stop) {
		if (poll(&input, 1, stream.is_daemon_away ? RETRY_MS : -1) == 0)
			send_request(&stream);
		else if (!read_input(&stream))
			break;
	}
	scrollback_clear(&stream.screen);
	buffer_finish(&stream.line);
	buffer_finish(&stream.request);
	return stream.is_daemon_away ? EXIT_UNREACHABLE : stream.status;
}
