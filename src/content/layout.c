#include "content/layout.h"

#include <ctype.h>
#include <string.h>

#include "content/layout_line.h"
#include "render/bidi.h"
#include "util/alloc.h"
#include "util/text.h"

/* The most blank rows between two lines of pixels. */
#define MAX_LEADING 4

struct layout {
	struct page *page;
	const struct page_setting *setting;
	struct expansion *expansion;
	struct rectangle area; /* that the lines may fill */
};

/* The zone's uploaded glyphs come first in every size. The caller destroys the row's font. */
static struct row make_row(const struct layout *layout, enum font_size size)
{
	const struct surface *surface = layout->setting->surface;
	struct row row = {layout->page, surface,
	                  font_copy(layout->setting->font, surface_font(surface, size)),
	                  .place = layout->area};

	row.place.height = surface_line_pitch(surface, size);
	return row;
}

static void row_finish(struct row *row)
{
	font_destroy((struct font *)row->font);
}

/* The blank rows under each of that many lines, which take `used` rows themselves. */
static unsigned leading(const struct layout *layout, size_t lines, unsigned used)
{
	unsigned spare = layout->area.height - MIN(used, layout->area.height);

	return layout->setting->surface->kind->has_rows ? MIN(spare / lines, MAX_LEADING) : 0;
}

static enum font_size size_of(const struct page_line *line, enum font_size body,
                              enum font_size largest)
{
	return line->is_large ? MIN(line->size, largest) : body;
}

static unsigned height_of(const struct layout *layout, const struct lines *lines,
                          enum font_size body, enum font_size largest)
{
	unsigned height = 0;

	FOR_EACH(line, lines->all, lines->count)
		height +=
			surface_line_pitch(layout->setting->surface, size_of(line, body, largest));
	return height;
}

/* A page whose lines are given. They get the largest letters with which all of them fit. */
static void place_lines(struct layout *layout, const struct lines *lines)
{
	enum font_size body = FONT_NORMAL, largest = FONT_HUGE;
	struct margins margins = {0};
	bool has_large = false;

	while (height_of(layout, lines, FONT_SMALL, largest) > layout->area.height &&
	       largest > FONT_SMALL)
		largest--;
	if (height_of(layout, lines, body, largest) > layout->area.height)
		body = FONT_SMALL;
	FOR_EACH(line, lines->all, lines->count) {
		struct row row = make_row(layout, size_of(line, body, largest));

		has_large |= size_of(line, body, largest) > FONT_NORMAL;
		row_find_margins(&row, line, layout->expansion, &margins);
		row_finish(&row);
	}

	unsigned used = height_of(layout, lines, body, largest),
		 gap = leading(layout, lines->count, used);
	unsigned spare =
		layout->area.height - MIN(used + gap * (lines->count - 1), layout->area.height);
	unsigned y = has_large && layout->setting->surface->kind->has_rows
	                     ? spare / 2
	                     : MIN(gap / 2, spare / 2);

	FOR_EACH(line, lines->all, lines->count) {
		struct row row = make_row(layout, size_of(line, body, largest));

		if (y > 0 && y + row.place.height > layout->area.height) {
			y = 0;
			layout->page->screens++;
		}
		row.place.y += y;
		row.screen = layout->page->screens - 1;
		row_add_line(&row, line, layout->expansion, margins);
		y += row.place.height + gap;
		row_finish(&row);
	}
}

/* A text broken into lines. It owns them. */
struct wrapped {
	char **lines;
	size_t count;
	bool splits_word;
};

static bool fits_whole(const struct row *row, const char *start, const char *end)
{
	char *text = xstrndup(start, end - start);
	bool ok = row_measure(row, text) <= row->place.width;

	free(text);
	return ok;
}

/* Tries ever longer beginnings, so that a very long word is not measured anew for each line. */
static bool fits(const struct row *row, const char *start, const char *end)
{
	const char *cut = start;

	for (ptrdiff_t length = 32; 2 * length < end - start; length *= 2) {
		while (cut - start < length)
			cut = text_next_character(cut);
		if (cut < end && !fits_whole(row, start, cut))
			return false;
	}
	return fits_whole(row, start, end);
}

static const char *end_of_word(const char *text)
{
	const char *end = text + strspn(text, " ");

	/* The groups of 1 234 567 are one word. */
	do
		end += *end ? 1 + strcspn(end + 1, " ") : 0;
	while (*end && isdigit((unsigned char)end[-1]) && strspn(end + 1, "0123456789") == 3);
	return end;
}

/* A word that is longer than a line is cut. But one with digits stays whole, and scrolls. */
static const char *end_of_line(const struct row *row, const char *text, struct wrapped *wrapped)
{
	const char *end = end_of_word(text);

	if (fits(row, text, end)) {
		while (end[strspn(end, " ")] && fits(row, text, end_of_word(end)))
			end = end_of_word(end);
		return end;
	}
	wrapped->splits_word = true;
	if (text + strcspn(text, "0123456789") < end)
		return end;

	const char *cut = text_next_character(text);

	while (cut < end && fits(row, text, text_next_character(cut)))
		cut = text_next_character(cut);
	return cut;
}

static void wrap(const struct row *row, const char *text, struct wrapped *wrapped)
{
	bool is_right_to_left = bidi_is_right_to_left(text);

	do {
		const char *end = *text ? end_of_line(row, text, wrapped) : text;

		char *line = xstrndup(text, end - text);

		/* A line has the direction of its paragraph, whatever its own first word is. */
		if (bidi_is_right_to_left(line) != is_right_to_left) {
			char *marked = xasprintf(
				"%s%s", is_right_to_left ? RIGHT_TO_LEFT_MARK : LEFT_TO_RIGHT_MARK,
				line);

			free(line);
			line = marked;
		}
		*ARRAY_ADD(wrapped->lines, wrapped->count) = line;
		text = end + strspn(end, " ");
	} while (*text);
}

static struct wrapped wrap_lines(const struct layout *layout, const struct row *row,
                                 const struct lines *lines)
{
	struct wrapped wrapped = {0};

	FOR_EACH(line, lines->all, lines->count) {
		char *text = line_expand(line, layout->expansion);

		wrap(row, text, &wrapped);
		free(text);
	}
	return wrapped;
}

static void wrapped_finish(struct wrapped *wrapped)
{
	FOR_EACH(line, wrapped->lines, wrapped->count)
		free(*line);
	free(wrapped->lines);
}

/* Decimals give way if that saves a number from scrolling. */
static struct wrapped wrap_squeezed(const struct layout *layout, const struct row *row,
                                    const struct lines *lines)
{
	struct squeeze *squeeze = &layout->expansion->squeeze;
	struct wrapped plain = wrap_lines(layout, row, lines);

	while (plain.splits_word && line_squeeze(lines->all, squeeze)) {
		struct wrapped squeezed = wrap_lines(layout, row, lines);

		wrapped_finish(squeezed.splits_word ? &squeezed : &plain);
		if (!squeezed.splits_word)
			plain = squeezed;
	}
	*squeeze = NO_SQUEEZE;
	return plain;
}

static unsigned lines_in(const struct layout *layout, const struct row *row)
{
	return MAX(layout->area.height / row->place.height, 1);
}

/* The largest letters, from `size` down, in which the text fits without a word being cut. */
static enum font_size choose_size(const struct layout *layout, const struct lines *lines,
                                  enum font_size size)
{
	for (; size > FONT_SMALL; size--) {
		struct row row = make_row(layout, size);
		struct wrapped wrapped = wrap_lines(layout, &row, lines);
		bool ok = wrapped.count * row.place.height <= layout->area.height &&
		          !wrapped.splits_word;

		wrapped_finish(&wrapped);
		row_finish(&row);
		if (ok)
			break;
	}
	return size;
}

/* A text that wraps at its words: from the top, or as an alert in the middle, or as a terminal's
 * last lines. */
static void place_wrapped(struct layout *layout, const struct lines *lines)
{
	const struct surface *surface = layout->setting->surface;
	bool is_terminal = layout->page->style.effect == EFFECT_TERMINAL,
	     is_framed = layout->page->is_framed;
	enum font_size usual = surface_usual_size(surface);
	struct row row = make_row(
		layout,
		is_terminal ? usual : choose_size(layout, lines, is_framed ? FONT_LARGE : usual));
	struct wrapped wrapped = wrap_squeezed(layout, &row, lines);
	unsigned room = lines_in(layout, &row), shown = MIN(wrapped.count, room),
		 height = row.place.height;
	size_t first = is_terminal ? wrapped.count - shown : 0;
	unsigned top =
		is_framed ? (layout->area.height - MIN(shown * height, layout->area.height)) / 2
			  : 0;

	top -= top % surface_row_bits(surface);
	for (size_t i = 0; first + i < wrapped.count; i++) {
		const char *line = wrapped.lines[first + i];
		enum align unaligned = is_framed                     ? ALIGN_CENTRE
		                       : bidi_is_right_to_left(line) ? ALIGN_RIGHT
		                                                     : ALIGN_LEFT;

		row.place.y = layout->area.y + top + i % room * height;
		row.screen = i / room;
		row_add_text(&row, xstrdup(line),
		             lines->all->align == ALIGN_LEFT ? unaligned : lines->all->align);
	}
	layout->page->screens = row.screen + 1;
	wrapped_finish(&wrapped);
	row_finish(&row);
}

/* Whether it is mere text, which a screen may break into lines as it sees fit. */
static bool is_running_text(const struct lines *lines, enum effect effect)
{
	if (effect == EFFECT_TERMINAL)
		return true;
	FOR_EACH(token, lines->all->tokens, lines->all->count)
		if (token_is_filler(*token))
			return false;
	return !lines->has_ends && !lines->all->is_large && !effect_passes(effect) &&
	       effect != EFFECT_BOUNCE && effect != EFFECT_BAR && effect != EFFECT_TYPEWRITER;
}

/* An alert on a screen stands inside a blinking frame. */
static void make_room_for_frame(struct layout *layout)
{
	const struct surface *surface = layout->setting->surface;
	unsigned across = surface->kind->frame_width, down = surface->kind->frame_height;
	struct rectangle *area = &layout->area;

	if (area->width < 8 * across ||
	    area->height < 2 * down + surface_line_pitch(surface, FONT_SMALL))
		return;
	*area = (struct rectangle){across, down, area->width - 2 * across, area->height - 2 * down};
	layout->page->is_framed = true;
}

void layout_page(struct page *page, const struct lines *lines, const struct page_setting *setting,
                 struct expansion *expansion)
{
	const struct surface *surface = setting->surface;
	struct layout layout = {
		page, setting, expansion, {0, 0, surface_steady_width(surface), surface->height}};
	bool is_screen = surface->field->is_screen, has_lines = surface_max_lines(surface) > 1;
	bool is_text = is_running_text(lines, page->style.effect);

	page->width = layout.area.width;
	if (is_screen && setting->is_alert)
		make_room_for_frame(&layout);
	if (has_lines && is_text && (is_screen || page->style.effect == EFFECT_TERMINAL)) {
		place_wrapped(&layout, lines);
	} else if ((has_lines && lines->has_ends) ||
	           (lines->all->is_large && surface->kind->has_rows)) {
		place_lines(&layout, lines);
	} else {
		struct row row = {page, surface, setting->font, .place = layout.area};

		/* A bar or a graph is then as high as the text beside it. */
		if (is_screen && page->style.effect != EFFECT_BAR) {
			row.place.height = surface_line_pitch(surface, surface_usual_size(surface));
			row.place.y = (surface->height - row.place.height) / 2 /
			              surface_row_bits(surface) * surface_row_bits(surface);
		}
		row_add_line(&row, &lines->all[lines->count - 1], expansion, (struct margins){0});
	}
	FOR_EACH(box, page->boxes, page->count)
		page->height = MAX(page->height, box->y + box->surface.height);
}
