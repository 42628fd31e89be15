/* leddispctl: the command-line client of leddispd. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "clients/ctl/help.h"
#include "clients/ctl/run.h"
#include "clients/ctl/stream.h"

static enum exit_status refuse_usage(const struct command *command, const struct error *error)
{
	struct buffer hint = {0};

	if (command)
		arguments_usage(command, &hint);
	else
		buffer_add_text(&hint, "Try: leddispctl --help\n");
	print_error("%s", error->text);
	fputs(hint.data, stderr);
	buffer_finish(&hint);
	return EXIT_USAGE;
}

static enum exit_status run(const struct arguments *arguments)
{
	const struct command *command = arguments->command;
	enum exit_status status = EXIT_DONE;
	struct client client;

	client_init(&client, arguments->socket);
	if (arguments->wants_help)
		help_print(command);
	else if (arguments->wants_version)
		puts("leddispctl " LEDDISP_VERSION);
	else if (!command)
		status = stream_run(&client, arguments);
	else if (command->run)
		status = command->run(&client, arguments);
	else
		status = run_request(&client, arguments);
	client_finish(&client);
	return status;
}

/* Otherwise the socket would take the number of a closed one, and output would go to the daemon. */
static void occupy_standard_streams(void)
{
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++) {
		if (fcntl(fd, F_GETFD) < 0)
			open("/dev/null", O_RDONLY);
	}
}

int main(int argc, char **argv)
{
	struct arguments arguments;
	struct error error;
	enum exit_status status;

	occupy_standard_streams();
	if (arguments_parse(&arguments, (const char *const *)argv + (argc > 0), &error))
		status = run(&arguments);
	else
		status = refuse_usage(arguments.command, &error);
	arguments_finish(&arguments);

	if (fflush(stdout) != 0 || ferror(stdout)) {
		print_error("standard output: %s", strerror(errno));
		return EXIT_REFUSED;
	}
	return status;
}
