#include "clients/ctl/help.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "clients/ctl/run.h"

#define SUMMARY_COLUMN 36

static const char introduction[] =
	"Usage: leddispctl [-s SOCKET] [-d TARGET] [COMMAND [ARGUMENT]...]\n"
	"Puts text, lamps and bars on the displays of leddispd.\n"
	"\n"
	"Examples:\n"
	"  echo WELCOME | leddispctl             show a line on the first display\n"
	"  tail -f build.log | leddispctl        show each line as it arrives\n"
	"  leddispctl list                       find the names of displays and fields\n"
	"  leddispctl -d front.digits text 12:30 write to one field of a display\n"
	"  leddispctl lamp mail on blink         light an icon\n"
	"  leddispctl -d bar lamp 1-4 green      light four lamps\n"
	"  leddispctl brightness 40              dim it\n"
	"  leddispctl post job --priority alert --ttl 10m 'BACKUP FAILED'\n"
	"  leddispctl post cpu --template --priority background 'CPU {cpu}%'\n"
	"  leddispctl watch --type               see the displays here, and type on them\n";

static const char conclusion[] =
	"\n"
	"Options, before or after the command but not after its TEXT; -- ends them:\n"
	"  -d, --display TARGET   DISPLAY, DISPLAY.FIELD or .ZONE; by default the first\n"
	"  -s, --socket PATH      by default $LEDDISP_SOCKET or " LEDDISP_SOCKET "\n"
	"      --json             print JSON (the commands that list things)\n"
	"      --color WHEN       always, never or auto (show, watch)\n"
	"      --type             show the lines that you type (watch)\n"
	"      --wait             return when the message has been shown whole (post)\n"
	"  -h, --help             print this, or the usage of the command\n"
	"  -V, --version          print the version\n"
	"\n"
	"Exit status: 0 done, 1 refused, 2 wrong usage, 3 daemon not reachable.\n"
	"More in leddispctl(1), leddisp-messages(7) and leddisp-templates(7).\n";

void help_print(const struct command *command)
{
	if (command) {
		struct buffer usage = {0};

		arguments_usage(command, &usage);
		printf("%s%c%s.\n", usage.data, toupper(*command->summary), command->summary + 1);
		buffer_finish(&usage);
		return;
	}
	fputs(introduction, stdout);
	for (command = commands; command->name; command++) {
		if (command->heading)
			printf("\n%s:\n", command->heading);
		printf("  %s %-*s %s\n", command->name, SUMMARY_COLUMN - (int)strlen(command->name),
		       command->operands, command->summary);
	}
	fputs(conclusion, stdout);
}

enum exit_status help_run(UNUSED struct client *client, const struct arguments *arguments)
{
	const struct command *command = NULL;
	struct error error;

	if (arguments->operand_count > 0 &&
	    !(command = command_find(arguments->operands[0], &error))) {
		print_error("%s", error.text);
		return EXIT_USAGE;
	}
	help_print(command);
	return EXIT_DONE;
}
