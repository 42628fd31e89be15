#include "clients/ctl/terminal.h"

#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "util/parse.h"

static const char *environment(const char *name)
{
	const char *value = getenv(name);

	return value ? value : "";
}

bool terminal_is_capable(void)
{
	return isatty(STDOUT_FILENO) && strcmp(environment("TERM"), "dumb") != 0;
}

/* Goes by the name, since a locale that ssh passes on is often not installed on a Pi. */
static bool is_locale_utf8(void)
{
	const char *name = environment("LC_ALL");

	name = *name ? name : environment("LC_CTYPE");
	name = *name ? name : environment("LANG");
	return strcasestr(name, "UTF-8") || strcasestr(name, "UTF8");
}

static struct winsize window_size(void)
{
	struct winsize size;

	return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 ? size : (struct winsize){0};
}

struct style terminal_style(enum colour_choice colour)
{
	unsigned width = window_size().ws_col;
	struct error ignored;

	if (width == 0 && !parse_unsigned(environment("COLUMNS"), 1, UINT16_MAX, &width, &ignored))
		width = 80;
	return (struct style){
		.width = width,
		.has_colour = colour == COLOUR_AUTO
	                              ? terminal_is_capable() && !*environment("NO_COLOR")
	                              : colour == COLOUR_ALWAYS,
		.has_unicode = is_locale_utf8(),
	};
}

int terminal_height(void)
{
	int height = window_size().ws_row;

	return height > 0 ? height : 24;
}
