#include "daemon/options.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>

static const char help[] =
	"usage: leddispd [OPTION]...\n"
	"Drives LED and LCD displays, and takes what to show from a Unix socket.\n"
	"\n"
	"  -c, --config FILE    the config (" LEDDISP_CONFIG ")\n"
	"  -s, --socket PATH    the socket (" LEDDISP_SOCKET ")\n"
	"      --state-dir DIR  what outlasts a reboot (" LEDDISP_STATE_DIR ")\n"
	"      --fresh          start without what clients had set before a restart\n"
	"      --virtual        make every display virtual\n"
	"      --trace FILE     record the wires of virtual displays as VCD\n"
	"      --check          list every error in the config, and exit\n"
	"      --probe          with --check: also look at the devices, and say what to mend\n"
	"      --detect         look for displays on I2C, print a config for each, and exit\n"
	"      --list-panels    list the stock panels, and exit\n"
	"      --example PANEL  print its wiring and a section for the config, and exit\n"
	"      --blank          switch the displays off, and exit\n"
	"      --after-exit     with --blank: only what a daemon that died has left lit\n"
	"  -h, --help\n"
	"  -V, --version\n"
	"\n"
	"Without hardware:  leddispd --virtual -c my.conf -s /tmp/leddisp.sock\n"
	"See leddispd(8) and leddisp.conf(5).\n";

enum {
	STATE_DIR = 256,
	FRESH,
	VIRTUAL,
	TRACE,
	PROBE,
	AFTER_EXIT,
	ACTION, /* plus an enum action */
};

static const struct option long_options[] = {
	{"config", required_argument, NULL, 'c'},
	{"socket", required_argument, NULL, 's'},
	{"state-dir", required_argument, NULL, STATE_DIR},
	{"fresh", no_argument, NULL, FRESH},
	{"virtual", no_argument, NULL, VIRTUAL},
	{"trace", required_argument, NULL, TRACE},
	{"check", no_argument, NULL, ACTION + ACTION_CHECK},
	{"probe", no_argument, NULL, PROBE},
	{"detect", no_argument, NULL, ACTION + ACTION_DETECT},
	{"list-panels", no_argument, NULL, ACTION + ACTION_LIST_PANELS},
	{"example", required_argument, NULL, ACTION + ACTION_EXAMPLE},
	{"blank", no_argument, NULL, ACTION + ACTION_BLANK},
	{"after-exit", no_argument, NULL, AFTER_EXIT},
	{"help", no_argument, NULL, 'h'},
	{"version", no_argument, NULL, 'V'},
	{0},
};

static int misuse(const char *cause)
{
	if (cause)
		fprintf(stderr, "leddispd: %s\n", cause);
	fputs("leddispd --help lists the options.\n", stderr);
	return EXIT_USAGE;
}

int options_parse(struct options *options, int argc, char **argv)
{
	*options = (struct options){
		.config = LEDDISP_CONFIG, .socket = LEDDISP_SOCKET, .state_dir = LEDDISP_STATE_DIR};

	for (int option; (option = getopt_long(argc, argv, "c:s:hV", long_options, NULL)) != -1;) {
		switch (option) {
		case 'c':
			options->config = optarg;
			break;
		case 's':
			options->socket = optarg;
			break;
		case STATE_DIR:
			options->state_dir = optarg;
			break;
		case FRESH:
			options->is_fresh = true;
			break;
		case VIRTUAL:
			options->is_virtual = true;
			break;
		case TRACE:
			options->trace = optarg;
			break;
		case ACTION + ACTION_CHECK:
		case ACTION + ACTION_BLANK:
		case ACTION + ACTION_DETECT:
		case ACTION + ACTION_LIST_PANELS:
		case ACTION + ACTION_EXAMPLE:
			if (options->action != ACTION_RUN)
				return misuse("give only one of --check, --blank, --detect, "
				              "--list-panels and --example");
			options->action = option - ACTION;
			options->panel = optarg;
			break;
		case PROBE:
			options->probes = true;
			break;
		case AFTER_EXIT:
			options->is_after_exit = true;
			break;
		case 'h':
			fputs(help, stdout);
			return EXIT_SUCCESS;
		case 'V':
			puts("leddispd " LEDDISP_VERSION);
			return EXIT_SUCCESS;
		default:
			return misuse(NULL);
		}
	}
	if (optind < argc)
		return misuse("it takes only options; -c names the config");
	if (options->is_after_exit && options->action != ACTION_BLANK)
		return misuse("--after-exit goes with --blank");
	if (options->probes && options->action != ACTION_CHECK)
		return misuse("--probe goes with --check");
	return -1;
}
