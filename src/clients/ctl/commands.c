#include "clients/ctl/commands.h"

#include <string.h>

#include "clients/ctl/help.h"
#include "clients/ctl/keys.h"
#include "clients/ctl/post.h"
#include "clients/ctl/probe.h"
#include "clients/ctl/report.h"
#include "clients/ctl/transfer.h"
#include "clients/ctl/watch.h"
#include "util/suggest.h"

const struct command commands[] = {
	{"text", "TEXT", "show text, scrolling if it is long", .flags = TAKES_TARGET,
         .heading = "Everyday commands"},
	{"post", "NAME TEXT", "add a named message, such as an alert",
         .flags = TAKES_TARGET | TAKES_WAIT,
         .keys = "priority ttl grace expired template? keep? effect align speed pause dwell "
                 "colour color",
         .run = post_run},
	{"drop", "NAME", "remove a named message", .flags = TAKES_TARGET},
	{"clear", "", "remove the text and the lamps", .flags = TAKES_TARGET},
	{"brightness", "[0-100|auto]", "set or read the brightness", .flags = TAKES_TARGET},
	{"power", "[on|off]", "switch the display on or off", .flags = TAKES_TARGET},
	{"show", "", "draw the displays in the terminal", .flags = TAKES_FILTER | TAKES_COLOUR,
         .run = show_run},
	{"watch", "", "keep drawing them", .flags = TAKES_FILTER | TAKES_COLOUR | TAKES_TYPE,
         .run = watch_run},
	{"status", "", "tell how the daemon and displays are", .flags = TAKES_JSON,
         .report = report_status},

	{"lamp", "NAME STATE [blink [RATE]]", "set lamps to on, off, auto or a colour",
         .flags = TAKES_TARGET, .keys = "ttl", .heading = "Lamps, bars and looks"},
	{"bar", "PERCENT [KEY=VALUE]...", "show a bar graph", .flags = TAKES_TARGET,
         .keys = "orange red"},
	{"colour", "red|green|orange", "choose the colour of a bicolour field",
         .flags = TAKES_TARGET},
	{"blink", "off|slow|medium|fast", "make the display blink", .flags = TAKES_TARGET},

	{"messages", "", "list the messages", .flags = TAKES_FILTER | TAKES_JSON,
         .report = report_messages, .heading = "Messages"},
	{"wait", "NAME", "wait until one has been shown whole", .flags = TAKES_TARGET,
         .run = wait_run},
	{"preview", "DURATION TEXT", "how a template would look, as records",
         .flags = TAKES_TARGET | TAKES_JSON},
	{"forget", "", "take down all messages, lamps and values", .flags = 0},

	{"set", "NAME TEXT", "push a value for templates and rules", .keys = "ttl",
         .heading = "Values and rules"},
	{"unset", "NAME [lost]", "remove it", .flags = 0},
	{"value", "NAME", "print a value", .flags = 0},
	{"values", "", "list the values", .flags = TAKES_JSON, .report = report_values},
	{"rules", "", "list the rules and what they find", .flags = TAKES_JSON,
         .report = report_rules},
	{"reset", "[NAME]", "start a minimum and maximum afresh", .flags = 0},
	{"autoreset", "[on|off]", "whether they all do so at midnight", .flags = 0},

	{"store", "N TEXT", "write stored message 0 to 9", .heading = "Stored messages"},
	{"stored", "[N|on|off]", "read them, or switch them", .flags = TAKES_JSON,
         .report = report_stored},
	{"select", "[N|none]", "show one", .flags = TAKES_TARGET},
	{"delete", "N", "let one fall back to its default", .flags = 0},
	{"restore", "N", "undo that", .flags = 0},
	{"export", "[N]", "print them as a text file", .run = export_run},
	{"import", "FILE [N]", "store them from a text file", .run = import_run},

	{"press", "KEY", "press a key, such as up, down, set or 7",
         .heading = "Buttons and remote controls"},
	{"keys", "", "print key presses as they happen", .run = keys_run},

	{"list", "", "list the displays and their fields", .flags = TAKES_JSON,
         .report = report_list, .heading = "Setting a display up"},
	{"test", "[DURATION]", "light everything in turn, to check it", .flags = TAKES_FILTER,
         .run = selftest_run},
	{"map", "FILE", "find the wiring of an unknown board", .flags = TAKES_TARGET,
         .run = map_run},
	{"reload", "", "read the config again", .flags = 0},

	{"mask", "HEX...", "light segments, one mask a cell", .flags = TAKES_TARGET,
         .heading = "Single segments and bytes"},
	{"get", "", "print the masks that are lit", .flags = TAKES_TARGET},
	{"glyph", "CHARACTER [HEX...|reset]", "set or read the shape of a character",
         .flags = TAKES_TARGET},
	{"write", "ADDRESS BYTE...", "change bytes of the LED buffer", .flags = TAKES_TARGET},
	{"read", "ADDRESS [COUNT]", "print bytes of the LED buffer", .flags = TAKES_TARGET},
	{"append", "TEXT", "write characters at the pointer", .flags = TAKES_TARGET},
	{"pointer", "[CELL] [up|down]", "set or read the pointer", .flags = TAKES_TARGET},

	{"picture", "", "print the records that show draws from",
         .flags = TAKES_FILTER | TAKES_JSON, .heading = "For programs"},
	{"probe", "[KEY=VALUE]...", "light LEDs directly, as test and map do",
         .flags = TAKES_TARGET},
	{"hello", "", "check that the daemon answers", .flags = 0},
	{"help", "[COMMAND]", "print this, or the usage of one command", .run = help_run},
	{0},
};

const struct command *command_find(const char *name, struct error *error)
{
	struct suggestion suggestion = {.typed = name};

	for (const struct command *command = commands; command->name; command++) {
		if (strcasecmp(name, command->name) == 0)
			return command;
		suggestion_offer(&suggestion, command->name);
	}
	error_set(error, "unknown command \"%.80s\"", name);
	if (!suggestion_append(&suggestion, error))
		error_append(error, "; to show it as text, use: leddispctl text %.80s", name);
	return NULL;
}
