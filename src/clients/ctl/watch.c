#include "clients/ctl/watch.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "clients/common/record.h"
#include "clients/common/request.h"
#include "clients/ctl/draw.h"
#include "clients/ctl/fullscreen.h"
#include "clients/ctl/prompt.h"
#include "clients/ctl/run.h"
#include "clients/ctl/terminal.h"
#include "util/alloc.h"

#define FRAME_MS 40
#define RETRY_MS 250
#define REPLY_TIMEOUT (2 * SECOND) /* keys go unheard while a reply is awaited */

struct watch {
	struct client *client;
	const struct arguments *arguments;
	struct buffer picture; /* its data lines; empty during a failure */
	struct error failure;  /* why there is no picture, or "" */
	struct error refusal;  /* of the line last typed, or "" */
	struct fullscreen screen;
	struct prompt prompt;
	bool must_draw, must_stop;
};

static enum outcome request_picture(struct client *client, const char *target, struct reply *reply)
{
	struct buffer request = {0};

	request_add_word(&request, "picture");
	if (target)
		request_add_word(&request, target);

	enum outcome outcome = client_request(client, request.data, reply);

	buffer_finish(&request);
	return outcome;
}

static void print_picture(const char *data, enum colour_choice colour)
{
	struct style style = terminal_style(colour);
	struct buffer out = {0};

	draw_picture(data, &style, &out);
	fputs(buffer_text(&out), stdout);
	buffer_finish(&out);
}

enum exit_status show_run(struct client *client, const struct arguments *arguments)
{
	struct reply reply;
	enum outcome outcome = request_picture(client, arguments->target, &reply);
	enum exit_status status = report_outcome(outcome, &reply);

	if (status == EXIT_DONE)
		print_picture(buffer_text(&reply.data), arguments->colour);
	reply_finish(&reply);
	return status;
}

static enum outcome fetch(struct watch *watch)
{
	struct reply reply;
	enum outcome outcome = request_picture(watch->client, watch->arguments->target, &reply);
	const char *data = outcome == OUTCOME_OK ? buffer_text(&reply.data) : "";

	if (strcmp(data, buffer_text(&watch->picture)) != 0 ||
	    strcmp(reply.error.text, watch->failure.text) != 0) {
		buffer_finish(&watch->picture);
		buffer_add_text(&watch->picture, data);
		watch->failure = reply.error;
		watch->must_draw = true;
	}
	reply_finish(&reply);
	return outcome;
}

static int pause_ms(const struct watch *watch)
{
	return *watch->failure.text ? RETRY_MS : FRAME_MS;
}

/* Where the cursor cannot be moved, each new picture follows the last. */
static enum exit_status watch_plainly(struct watch *watch)
{
	for (;; fetch(watch)) {
		if (watch->must_draw && *watch->failure.text)
			print_error("%s", watch->failure.text);
		else if (watch->must_draw)
			print_picture(buffer_text(&watch->picture), watch->arguments->colour);
		watch->must_draw = false;
		if (fflush(stdout) != 0)
			return EXIT_REFUSED;
		poll(NULL, 0, pause_ms(watch));
	}
}

static void send_text(struct watch *watch, const char *target)
{
	struct buffer request = {0};
	struct reply reply;

	request_add_word(&request, "text");
	request_add_word(&request, target);
	request_add_text(&request, buffer_text(&watch->prompt.line), watch->prompt.line.length);
	if (client_request(watch->client, request.data, &reply) == OUTCOME_REFUSED)
		watch->refusal = reply.error;
	reply_finish(&reply);
	buffer_finish(&request);
}

static void send_text_to_all(struct watch *watch)
{
	struct records records;

	records_parse(&records, buffer_text(&watch->picture));
	for (size_t i = 1; i < records.count; i++) {
		const struct record *display = &records.items[i - 1], *field = &records.items[i];

		if (record_is_field_of(field, display) && !record_has(field, "type", "lamps"))
			send_text(watch, display->name);
	}
	records_finish(&records);
}

static void send_press(struct watch *watch, const char *key)
{
	char *request = xasprintf("press %s", key);
	struct reply reply;

	client_request(watch->client, request, &reply);
	reply_finish(&reply);
	free(request);
}

static void take_key(struct watch *watch, char key)
{
	if (!watch->arguments->wants_prompt) {
		const char *name = prompt_feed_key(&watch->prompt, key);

		if (name && !*watch->failure.text)
			send_press(watch, name);
		watch->must_stop |= key == 'q' || key == 'Q' || key == CTRL('D');
		return;
	}

	enum prompt_event event = prompt_feed(&watch->prompt, key);

	watch->must_draw = true;
	watch->must_stop |= event == PROMPT_CLOSED;
	/* While the daemon is away, the line stays at the prompt. */
	if (event != PROMPT_ENTERED || *watch->failure.text)
		return;
	*watch->refusal.text = '\0';
	if (watch->arguments->target)
		send_text(watch, watch->arguments->target);
	else
		send_text_to_all(watch);
	buffer_finish(&watch->prompt.line);
}

static void read_keys(struct watch *watch)
{
	char keys[256];
	ssize_t count = read(STDIN_FILENO, keys, sizeof(keys));

	watch->must_stop |= count == 0 || (count < 0 && errno != EAGAIN);
	for (ssize_t i = 0; i < count; i++)
		take_key(watch, keys[i]);
}

/* Stops as Ctrl-Z would have, which is not at all where no shell could continue the program. */
static void suspend(void)
{
	sigset_t stop;

	sigemptyset(&stop);
	sigaddset(&stop, SIGTSTP);
	raise(SIGTSTP);
	sigprocmask(SIG_UNBLOCK, &stop, NULL);
	sigprocmask(SIG_BLOCK, &stop, NULL);
}

static void read_signal(struct watch *watch, int fd)
{
	struct signalfd_siginfo signal;

	if (read(fd, &signal, sizeof(signal)) != sizeof(signal))
		return;
	if (signal.ssi_signo == SIGTSTP) {
		fullscreen_leave(&watch->screen);
		suspend();
		fullscreen_enter(&watch->screen, watch->arguments->wants_prompt);
	} else if (signal.ssi_signo != SIGWINCH) {
		watch->must_stop = true;
	}
	fullscreen_forget(&watch->screen);
	watch->must_draw = true;
}

static void add_paragraph(const char *text, const struct style *style, struct buffer *out)
{
	struct canvas canvas = canvas_from_text(text, style->width, 0);

	canvas_print(&canvas, style, out);
	canvas_finish(&canvas);
}

static int count_lines(const struct buffer *text)
{
	int count = 0;

	for (size_t i = 0; i < text->length; i++)
		count += text->data[i] == '\n';
	return count;
}

static void keep_lines(struct buffer *text, int count)
{
	size_t end = 0;

	for (; count > 0 && end < text->length; end++)
		count -= text->data[end] == '\n';
	if (end < text->length)
		text->data[text->length = end] = '\0';
}

/* The picture in at most `height` lines, drawn tighter and then cut short if it has more. */
static void add_picture(const char *data, struct style style, int height, struct buffer *out)
{
	draw_picture(data, &style, out);
	if (count_lines(out) <= height)
		return;
	style.is_low = true;
	buffer_finish(out);
	draw_picture(data, &style, out);
	if (count_lines(out) <= height)
		return;
	keep_lines(out, height - 1);
	add_paragraph("More is below: enlarge the window, or choose a display with -d.", &style,
	              out);
}

static void draw(struct watch *watch)
{
	struct style style = terminal_style(watch->arguments->colour);
	struct buffer notes = {0}, out = {0};
	int height = terminal_height() - 1;

	if (*watch->failure.text)
		add_paragraph("Waiting for the daemon.", &style, &notes);
	add_paragraph(*watch->failure.text ? watch->failure.text : watch->refusal.text, &style,
	              &notes);
	add_picture(buffer_text(&watch->picture), style, MAX(height - count_lines(&notes), 0),
	            &out);
	buffer_add_text(&out, buffer_text(&notes));
	keep_lines(&out, height);
	if (watch->arguments->wants_prompt)
		prompt_print(&watch->prompt, style.width, &out);
	else
		buffer_printf(&out, "%.*s", style.width - 1,
		              "Press q to end. The arrows, Enter and digits work the menus.");
	fullscreen_update(&watch->screen, out.data, style.width);
	buffer_finish(&notes);
	buffer_finish(&out);
	watch->must_draw = false;
}

static enum exit_status watch_on_screen(struct watch *watch)
{
	static const int numbers[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGWINCH};
	sigset_t set;

	sigemptyset(&set);
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		sigaddset(&set, numbers[i]);

	int signals = signalfd(-1, &set, SFD_CLOEXEC);

	if (signals < 0) {
		print_error("signalfd: %s", strerror(errno));
		return EXIT_REFUSED;
	}
	sigprocmask(SIG_BLOCK, &set, NULL);
	fullscreen_enter(&watch->screen, watch->arguments->wants_prompt);
	for (;; fetch(watch)) {
		struct pollfd events[] = {
			{signals, POLLIN, 0},
			{watch->screen.has_keyboard ? STDIN_FILENO : -1, POLLIN, 0}};

		if (watch->must_draw)
			draw(watch);
		poll(events, ARRAY_SIZE(events), pause_ms(watch));
		if (events[0].revents)
			read_signal(watch, signals);
		else if (events[1].revents)
			read_keys(watch);
		if (watch->must_stop)
			break;
	}
	fullscreen_leave(&watch->screen);
	close(signals);
	return EXIT_DONE;
}

enum exit_status watch_run(struct client *client, const struct arguments *arguments)
{
	struct watch watch = {.client = client, .arguments = arguments, .must_draw = true};
	enum exit_status status;

	if (arguments->wants_prompt && !(terminal_is_capable() && isatty(STDIN_FILENO))) {
		print_error("--type needs a terminal; without one, pipe the lines to leddispctl");
		return EXIT_USAGE;
	}

	/* Trouble at the start is more likely a mistake than a restart, so it is not waited out. */
	enum outcome outcome = fetch(&watch);

	if (outcome != OUTCOME_OK) {
		print_error("%s", watch.failure.text);
		status = outcome == OUTCOME_REFUSED ? EXIT_REFUSED : EXIT_UNREACHABLE;
	} else {
		client_finish(client);
		client->timeout = REPLY_TIMEOUT;
		status = terminal_is_capable() ? watch_on_screen(&watch) : watch_plainly(&watch);
	}
	buffer_finish(&watch.picture);
	buffer_finish(&watch.prompt.line);
	return status;
}
