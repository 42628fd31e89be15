#include "clients/web/options.h"

#include <getopt.h>
#include <stdio.h>
#include <string.h>

#include "clients/common/credential.h"
#include "util/alloc.h"
#include "util/log.h"
#include "util/textfile.h"

#define MIN_TOKEN 16
#define MAX_TOKEN 256
#define MAKE_TOKEN "head -c 18 /dev/urandom | base64"

static const char help[] =
	"usage: leddisp-web [OPTION]...\n"
	"Serves a page and a JSON API that show and control the displays of leddispd.\n"
	"\n"
	"  -s, --socket PATH            the daemon's socket (" LEDDISP_SOCKET ")\n"
	"  -l, --listen ADDRESS[:PORT]  where to listen (127.0.0.1:5450); any address but\n"
	"                               loopback needs a token\n"
	"      --token-file FILE        holds the token that clients must send\n"
	"      --name HOST              a further name that browsers know this server by\n"
	"      --frame-ancestor ORIGIN  a site that may show the page in a frame\n"
	"      --check                  check the options and the token, and exit\n"
	"  -h, --help\n"
	"  -V, --version\n"
	"\n"
	"See leddisp-web(8).\n";

enum {
	TOKEN_FILE = 256,
	NAME,
	FRAME_ANCESTOR,
	CHECK
};

static const struct option long_options[] = {
	{"socket", required_argument, NULL, 's'},
	{"listen", required_argument, NULL, 'l'},
	{"token-file", required_argument, NULL, TOKEN_FILE},
	{"name", required_argument, NULL, NAME},
	{"frame-ancestor", required_argument, NULL, FRAME_ANCESTOR},
	{"check", no_argument, NULL, CHECK},
	{"help", no_argument, NULL, 'h'},
	{"version", no_argument, NULL, 'V'},
	{0},
};

static bool is_token(const char *text)
{
	size_t length = 0;

	while (text[length] > ' ' && text[length] <= '~')
		length++;
	return !text[length] && length >= MIN_TOKEN && length <= MAX_TOKEN;
}

static bool read_token(struct options *options, const char *path, bool may_be_blank,
                       struct error *error)
{
	char *text = textfile_read(path, TEXTFILE_LIMIT, error);

	if (!text)
		return false;

	char *token = text + strspn(text, " \t\n");

	for (size_t end = strlen(token); end > 0 && strchr(" \t\n", token[end - 1]);)
		token[--end] = '\0';

	bool ok = is_token(token) || (may_be_blank && !*token);

	if (ok && *token)
		options->token = xstrdup(token);
	free(text);
	return ok || fail(error,
	                  "%s: a token is one word of %d to %d ASCII characters; make one with: %s",
	                  path, MIN_TOKEN, MAX_TOKEN, MAKE_TOKEN);
}

static bool read_credential(struct options *options, struct error *error)
{
	char *path = credential_path("token");
	bool ok = !path || read_token(options, path, true, error);

	free(path);
	return ok;
}

/* It becomes part of a header, where a blank or a semicolon would start something else. */
static bool add_frame_ancestor(struct options *options, const char *origin, struct error *error)
{
	static const char allowed[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
				      "0123456789.-:*";
	const char *host = address_of_origin(origin);
	size_t length = host ? strspn(host, allowed) : 0;

	if (!length || (host[length] && strcmp(host + length, "/") != 0))
		return fail(error, "--frame-ancestor %.200s: write it as http://dashboard.lan:3000",
		            origin);
	buffer_printf(&options->frame_ancestors, " %s", origin);
	return true;
}

static bool complete(struct options *options, const char *token_file, struct error *error)
{
	if (!address_parse(options->listen, &options->address, error))
		return fail(error, "--listen %s: %s", options->listen, error->text);
	for (size_t i = 0; i < options->name_count; i++)
		if (!*options->names[i] || strpbrk(options->names[i], ":/ "))
			return fail(error, "--name %s: give only the host name, as in pi.lan",
			            options->names[i]);
	if (token_file ? !read_token(options, token_file, false, error)
	               : !read_credential(options, error))
		return false;
	return options->token || address_is_loopback(&options->address) ||
	       fail(error,
	            "--listen %s: other machines could reach this address, so it needs a token. "
	            "Make one with \"%s\", and see TOKEN in leddisp-web(8)",
	            options->listen, MAKE_TOKEN);
}

static int misuse(const char *cause)
{
	if (cause)
		log_error("leddisp-web: %s", cause);
	fputs("leddisp-web --help lists the options.\n", stderr);
	return EXIT_USAGE;
}

int options_parse(struct options *options, int argc, char **argv)
{
	const char *token_file = NULL;
	bool only_checks = false;
	struct error error;

	*options = (struct options){.listen = "127.0.0.1"};
	for (int option; (option = getopt_long(argc, argv, "s:l:hV", long_options, NULL)) != -1;) {
		switch (option) {
		case 's':
			options->socket = optarg;
			break;
		case 'l':
			options->listen = optarg;
			break;
		case TOKEN_FILE:
			token_file = optarg;
			break;
		case NAME:
			*ARRAY_ADD(options->names, options->name_count) = optarg;
			break;
		case FRAME_ANCESTOR:
			if (!add_frame_ancestor(options, optarg, &error))
				return misuse(error.text);
			break;
		case CHECK:
			only_checks = true;
			break;
		case 'h':
			fputs(help, stdout);
			return EXIT_SUCCESS;
		case 'V':
			puts("leddisp-web " LEDDISP_VERSION);
			return EXIT_SUCCESS;
		default:
			return misuse(NULL);
		}
	}
	if (optind < argc)
		return misuse("it takes only options; -l names the address");
	if (!complete(options, token_file, &error))
		return misuse(error.text);
	if (!only_checks)
		return -1;

	char *address = address_format(&options->address);

	printf("would listen on %s, %s a token\n", address, options->token ? "with" : "without");
	free(address);
	return EXIT_SUCCESS;
}

void options_finish(struct options *options)
{
	free(options->token);
	free(options->names);
	buffer_finish(&options->frame_ancestors);
}
