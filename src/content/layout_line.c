#include "content/layout_line.h"

#include <math.h>
#include <string.h>

#include "content/layout.h"
#include "util/alloc.h"

/* The narrowest bar or graph, in digits. */
#define LEAST_GAUGE 3

unsigned row_measure(const struct row *row, const char *text)
{
	struct strip strip;

	row->surface->kind->layout_moving(&strip, text, row->surface, row->font);

	unsigned length = strip.length;

	strip_finish(&strip);
	return length;
}

static struct box *add_box(const struct row *row, enum token_kind kind, unsigned x, unsigned width)
{
	struct box *box = ARRAY_ADD(row->page->boxes, row->page->count);
	struct rectangle place = {row->place.x + x, row->place.y, width, row->place.height};

	*box = (struct box){(int)place.x, (int)place.y, .screen = row->screen, .kind = kind};
	surface_init_part(&box->surface, row->surface, place);
	return box;
}

/* Takes the text over, and says whether it fits. */
static bool set_text(const struct row *row, struct box *box, char *text, enum align align)
{
	struct style style = row->page->style;

	style.align = align;
	rendered_text_update(&box->text, text, &style, &box->surface, row->font);
	return box->text.strip.length <= box->surface.width;
}

void row_add_text(const struct row *row, char *text, enum align align)
{
	set_text(row, add_box(row, TOKEN_TEXT, 0, row->place.width), text, align);
}

/* Decimals give way before the text scrolls. If it must scroll all the same, they all stay. */
static void add_plain_line(const struct row *row, const struct page_line *line,
                           struct expansion *expansion)
{
	struct box *box = add_box(row, TOKEN_TEXT, 0, row->place.width);
	bool fits = set_text(row, box, line_expand(line, expansion), line->align) ||
	            effect_passes(row->page->style.effect);

	while (!fits && line_squeeze(line, &expansion->squeeze))
		fits = set_text(row, box, line_expand(line, expansion), line->align);
	expansion->squeeze = NO_SQUEEZE;
	if (!fits)
		set_text(row, box, line_expand(line, expansion), line->align);
}

/* A line's texts, of which there is one more than it has fillers. */
struct runs {
	struct run {
		char *text;
		unsigned width;
		const struct token *filler; /* that follows it, or NULL */
	} * all;
	size_t count, gauges;
	unsigned gap;    /* between two boxes */
	unsigned needed; /* by all of the line */
};

/* Blanks beside a filler would only widen the gap. */
static char *trim_beside_fillers(char *text, bool follows_one, bool precedes_one,
                                 const struct token *first)
{
	size_t length = strlen(text);

	while (precedes_one && length > 0 && text[length - 1] == ' ')
		text[--length] = '\0';
	if (follows_one && first && first->kind == TOKEN_TEXT) {
		size_t blanks = MIN(strspn(first->text, " "), length);

		memmove(text, text + blanks, length - blanks + 1);
	}
	return text;
}

static struct runs read_runs(const struct row *row, const struct page_line *line,
                             struct expansion *expansion)
{
	struct runs runs = {.gap = row_measure(row, "0 0") - 2 * row_measure(row, "0")};
	size_t boxes = 0;

	for (size_t index = 0; index <= line->count; index++) {
		const struct token *first = index < line->count ? line->tokens[index] : NULL;
		char *text = line_expand_run(line, &index, expansion);
		const struct token *filler = index < line->count ? line->tokens[index] : NULL;
		bool is_gauge = filler && filler->kind != TOKEN_GAP;

		trim_beside_fillers(text, runs.count > 0, filler, first);

		struct run run = {text, *text ? row_measure(row, text) : 0, filler};

		*ARRAY_ADD(runs.all, runs.count) = run;
		runs.needed += run.width + (is_gauge ? LEAST_GAUGE * row_measure(row, "0") : 0);
		runs.gauges += is_gauge;
		boxes += (run.width > 0) + is_gauge;
	}
	runs.needed += (MAX(boxes, 1) - 1) * runs.gap;
	return runs;
}

static void runs_finish(struct runs *runs)
{
	FOR_EACH(run, runs->all, runs->count)
		free(run->text);
	free(runs->all);
}

static bool has_one_gauge(const struct runs *runs)
{
	return runs->count == 2 && runs->gauges == 1;
}

void row_find_margins(const struct row *row, const struct page_line *line,
                      struct expansion *expansion, struct margins *margins)
{
	struct runs runs = read_runs(row, line, expansion);

	if (has_one_gauge(&runs)) {
		margins->left = MAX(margins->left, runs.all[0].width);
		margins->right = MAX(margins->right, runs.all[1].width);
	}
	runs_finish(&runs);
}

/* Widens the texts beside a gauge to the page's margins, if that leaves it room. */
static void keep_margins(struct runs *runs, struct margins margins, unsigned width)
{
	unsigned widths[] = {margins.left, margins.right}, needed = runs->needed;

	for (size_t i = 0; has_one_gauge(runs) && i < 2; i++)
		needed += runs->all[i].width
		                  ? MAX(widths[i], runs->all[i].width) - runs->all[i].width
		                  : 0;
	if (!has_one_gauge(runs) || needed > width)
		return;
	for (size_t i = 0; i < 2; i++)
		runs->all[i].width = runs->all[i].width ? MAX(widths[i], runs->all[i].width) : 0;
	runs->needed = needed;
}

/* Narrows the longest text, which then scrolls in its place. Returns false if too little of it
 * would be left. */
static bool narrow_longest(struct runs *runs, unsigned width)
{
	struct run *longest = runs->all;
	unsigned excess = runs->needed - width;

	FOR_EACH(run, runs->all, runs->count)
		longest = run->width > longest->width ? run : longest;
	if (longest->width <= excess + width / 3)
		return false;
	longest->width -= excess;
	runs->needed = width;
	return true;
}

struct samples layout_read_gauge(const struct token *token, struct expansion *expansion)
{
	const struct render_context *context = expansion->context;
	struct gauge_scale scale = token->scale;
	struct samples samples = {0};

	if (token->kind == TOKEN_GAP)
		return samples;

	struct value value = context->get_value(context->values, token->text);

	if (token->kind == TOKEN_GRAPH) {
		samples = context->get_history(context->values, token->text, scale.span);
		expansion->next = MIN(expansion->next, history_next_step(scale.span, context->now));
	}
	if (token->kind == TOKEN_BAR || isnan(samples.all[HISTORY_LENGTH - 1]))
		samples.all[HISTORY_LENGTH - 1] = history_sample(&value);
	for (size_t i = 0; token->kind == TOKEN_GRAPH && !scale.is_given && i < HISTORY_LENGTH;
	     i++) {
		/* Not fmin and fmax, with which gcc 12 for arm64 crashes here. NAN fails both. */
		if (samples.all[i] < scale.low)
			scale.low = samples.all[i];
		if (samples.all[i] > scale.high)
			scale.high = samples.all[i];
	}
	FOR_EACH(sample, samples.all, HISTORY_LENGTH)
		if (!isnan(*sample))
			*sample = (float)CLAMP((*sample - scale.low) / (scale.high - scale.low), 0,
			                       1);
	return samples;
}

/* Bars and graphs share the room that is left. Without any, the gaps do. */
static void place_runs(const struct row *row, struct runs *runs, struct expansion *expansion)
{
	unsigned spare = row->place.width - runs->needed, x = 0;
	size_t takers = runs->gauges ? runs->gauges : runs->count - 1;

	FOR_EACH(run, runs->all, runs->count) {
		bool is_gauge = run->filler && run->filler->kind != TOKEN_GAP;
		unsigned share =
			run->filler && is_gauge == (runs->gauges > 0) ? spare / takers-- : 0;

		if (run->width) {
			set_text(row, add_box(row, TOKEN_TEXT, x, run->width), xstrdup(run->text),
			         run->filler ? ALIGN_LEFT : ALIGN_RIGHT);
			x += run->width + runs->gap;
		}
		if (is_gauge) {
			unsigned width = LEAST_GAUGE * row_measure(row, "0") + share;

			add_box(row, run->filler->kind, x, width)->shares =
				layout_read_gauge(run->filler, expansion);
			x += width + runs->gap;
		} else {
			x += share;
		}
		spare -= share;
	}
}

void row_add_line(const struct row *row, const struct page_line *line, struct expansion *expansion,
                  struct margins margins)
{
	bool has_filler = false;

	FOR_EACH(token, line->tokens, line->count)
		has_filler |= token_is_filler(*token);
	if (!has_filler || !row->font) {
		add_plain_line(row, line, expansion);
		return;
	}

	struct runs runs = read_runs(row, line, expansion);

	for (bool may_squeeze = true; runs.needed > row->place.width && may_squeeze;) {
		may_squeeze = line_squeeze(line, &expansion->squeeze);
		if (!may_squeeze)
			expansion->squeeze = NO_SQUEEZE;
		runs_finish(&runs);
		runs = read_runs(row, line, expansion);
	}
	expansion->squeeze = NO_SQUEEZE;
	keep_margins(&runs, margins, row->place.width);
	if (runs.needed <= row->place.width || narrow_longest(&runs, row->place.width))
		place_runs(row, &runs, expansion);
	else
		add_plain_line(row, line, expansion);
	runs_finish(&runs);
}
