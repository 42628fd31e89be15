#include "clients/ctl/terminal.h"

#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "util/alloc.h"
#include "util/parse.h"
#include "util/text.h"

#define ENTER_SCREEN "\033[?1049h"
#define LEAVE_SCREEN "\033[?1049l"
#define HIDE_CURSOR "\033[?25l"
#define SHOW_CURSOR "\033[?25h"
#define GO_TO_ROW "\033[%d;1H"
#define ERASE_REST "\033[K"
#define ERASE_BELOW "\033[J"
/* Terminals that know these paint all between them at once, and the others ignore them. */
#define BEGIN_UPDATE "\033[?2026h"
#define END_UPDATE "\033[?2026l"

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

/* In one piece, which stdio on a terminal would not guarantee. */
static void emit(const char *text)
{
	for (ssize_t done; *text && (done = write(STDOUT_FILENO, text, strlen(text))) > 0;)
		text += done;
}

void screen_enter(struct screen *screen, bool has_cursor)
{
	screen->has_cursor = has_cursor;
	screen->has_keyboard = tcgetattr(STDIN_FILENO, &screen->saved) == 0;
	if (screen->has_keyboard) {
		struct termios keys = screen->saved;

		keys.c_lflag &= ~(ICANON | ECHO);
		keys.c_cc[VMIN] = 1;
		keys.c_cc[VTIME] = 0;
		tcsetattr(STDIN_FILENO, TCSANOW, &keys);
	}
	emit(ENTER_SCREEN HIDE_CURSOR);
}

void screen_leave(struct screen *screen)
{
	emit(SHOW_CURSOR LEAVE_SCREEN);
	if (screen->has_keyboard)
		tcsetattr(STDIN_FILENO, TCSANOW, &screen->saved);
	screen_forget(screen);
}

static int line_width(const char *line, int length)
{
	char *raw = xstrndup(line, length), *visible = text_clean(raw);
	int width = (int)text_length(visible);

	free(visible);
	free(raw);
	return width;
}

void screen_update(struct screen *screen, const char *lines, int width)
{
	const char *old = buffer_text(&screen->shown), *line = lines;
	struct buffer out = {0};

	if (strcmp(old, lines) == 0)
		return;
	buffer_add_text(&out, BEGIN_UPDATE HIDE_CURSOR);
	for (int row = 1;; row++) {
		int length = (int)strcspn(line, "\n"), old_length = (int)strcspn(old, "\n");

		if (line[length] == '\0') {
			buffer_printf(&out, GO_TO_ROW "%s" ERASE_BELOW, row, line);
			break;
		}
		/* Erasing first would flicker, and after a full line would take its end. */
		if (!*old || length != old_length || memcmp(line, old, length) != 0)
			buffer_printf(&out, GO_TO_ROW "%.*s%s", row, length, line,
			              line_width(line, length) < width ? ERASE_REST : "");
		line += length + 1;
		old += old_length + (old[old_length] == '\n');
	}
	buffer_add_text(&out, screen->has_cursor ? SHOW_CURSOR END_UPDATE : END_UPDATE);
	emit(out.data);
	buffer_finish(&out);
	screen_forget(screen);
	buffer_add_text(&screen->shown, lines);
}

void screen_forget(struct screen *screen)
{
	buffer_finish(&screen->shown);
}
