/* The reply to `picture`, as a terminal gets it. The first byte says what the terminal can do. */
#include <utf8proc.h>

#include "clients/ctl/draw.h"
#include "fuzz.h"

/* Nothing but colours steers the terminal, and no line is too wide for it. */
static void require_fit(const char *text, const struct style *style)
{
	int width = 0;

	while (*text) {
		int32_t code;

		if (style->has_colour && strncmp(text, "\033[", 2) == 0) {
			text += 2 + strspn(text + 2, "0123456789;");
			REQUIRE(*text++ == 'm');
			continue;
		}
		text += utf8proc_iterate((const uint8_t *)text, -1, &code);
		REQUIRE(code == '\n' || (code >= ' ' && utf8proc_charwidth(code) == 1));
		REQUIRE(style->has_unicode || code <= '~');
		width = code == '\n' ? 0 : width + 1;
		REQUIRE(width <= style->width);
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const int widths[] = {1, 2, 7, 20, 39, 80, 132, 500};

	if (size == 0)
		return 0;

	struct style style = {widths[*data % 8], *data & 8, *data & 16, *data & 32};
	char *reply = xstrndup((const char *)data + 1, size - 1);
	struct buffer drawn = {0};

	draw_picture(reply, &style, &drawn);
	require_fit(buffer_text(&drawn), &style);
	buffer_finish(&drawn);
	free(reply);
	return 0;
}
