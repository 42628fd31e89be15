#include "clients/ctl/fullscreen.h"

#include <string.h>
#include <unistd.h>

#include "util/alloc.h"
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

/* In one piece, which stdio on a terminal would not guarantee. */
static void emit(const char *text)
{
	for (ssize_t done; *text && (done = write(STDOUT_FILENO, text, strlen(text))) > 0;)
		text += done;
}

void fullscreen_enter(struct fullscreen *screen, bool has_cursor)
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

void fullscreen_leave(struct fullscreen *screen)
{
	emit(SHOW_CURSOR LEAVE_SCREEN);
	if (screen->has_keyboard)
		tcsetattr(STDIN_FILENO, TCSANOW, &screen->saved);
	fullscreen_forget(screen);
}

static int line_width(const char *line, int length)
{
	char *raw = xstrndup(line, length), *visible = text_clean(raw);
	int width = (int)text_length(visible);

	free(visible);
	free(raw);
	return width;
}

void fullscreen_update(struct fullscreen *screen, const char *lines, int width)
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
	fullscreen_forget(screen);
	buffer_add_text(&screen->shown, lines);
}

void fullscreen_forget(struct fullscreen *screen)
{
	buffer_finish(&screen->shown);
}
