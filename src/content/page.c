#include "content/page.h"

#include <math.h>
#include <string.h>

#include "content/layout.h"
#include "render/bar.h"
#include "util/alloc.h"

/* The least time for which each screenful of a long text stands. */
#define SCREEN_TIME (3 * SECOND)

static void sign_token(struct buffer *signature, const struct token *token,
                       struct expansion *expansion)
{
	const struct render_context *context = expansion->context;
	struct buffer text = {0};

	token_expand(token, expansion, &text);
	buffer_printf(signature, "\t%c%s\t", 'a' + token->kind, buffer_text(&text));
	buffer_finish(&text);
	if (token->kind == TOKEN_VALUE) {
		/*
		 * The text is not enough: 0.46 and 0.54 both read 0.5, but differ once the decimal
		 * is dropped for lack of room.
		 */
		double number = context->get_value(context->values, token->text).number;

		buffer_add(signature, &number, sizeof(number));
		buffer_add(signature, &token->format.width, sizeof(token->format.width));
	} else if (token->kind == TOKEN_BAR || token->kind == TOKEN_GRAPH) {
		struct samples shares = layout_read_gauge(token, expansion);

		buffer_add(signature, &shares, sizeof(shares));
	}
}

static struct buffer make_signature(const struct lines *lines, const struct page_setting *setting,
                                    struct expansion *expansion)
{
	struct buffer signature = {0};

	buffer_printf(&signature, "%d%d", setting->is_alert, lines->has_ends);
	FOR_EACH(line, lines->all, lines->count) {
		buffer_printf(&signature, "\n%d%d%d", line->is_large, line->size, line->align);
		FOR_EACH(token, line->tokens, line->count)
			sign_token(&signature, *token, expansion);
	}
	return signature;
}

static nsec_t screen_time(const struct page *page)
{
	return page->timing.cycle / page->screens;
}

/* All boxes share one cycle: a line that has scrolled to its end waits there for the longest. */
static void time_page(struct page *page, const struct surface *surface, nsec_t scan)
{
	unsigned moving_rows = 0;
	nsec_t cycle = 0;

	FOR_EACH(box, page->boxes, page->count)
		moving_rows += box->kind == TOKEN_TEXT && effect_moves(&box->text, &box->surface)
		                       ? box->surface.height
		                       : 0;
	page->timing = effect_pace(&page->style, surface, scan, moving_rows);
	if (page->count == 1 && page->boxes->text.is_bar)
		page->timing.entrance = 0;
	FOR_EACH(box, page->boxes, page->count) {
		box->timing = page->timing;
		box->timing.cycle = box->kind == TOKEN_TEXT
		                            ? effect_cycle(&box->text, &box->surface, &page->timing)
		                            : 0;
		cycle = MAX(cycle, box->timing.cycle);
	}
	if (page->screens > 1 && !cycle && !page->timing.entrance)
		page->timing.tick = MAX(SCREEN_TIME, page->style.pause);
	if (page->screens > 1)
		cycle = MAX(cycle, MAX(SCREEN_TIME, page->style.pause));
	page->timing.cycle =
		DIV_ROUND_UP(cycle, page->timing.tick) * page->timing.tick * page->screens;
}

nsec_t page_update(struct page *page, const struct part *part, const struct page_setting *setting,
                   const struct render_context *context)
{
	const struct surface *surface = setting->surface;
	struct expansion expansion = {context, NO_SQUEEZE,
	                              surface->field->is_screen ? surface->kind->pad : " ",
	                              surface->is_upper, NEVER};
	struct lines lines;

	lines_init(&lines, part, context,
	           surface_max_lines(surface) == 1 && part->style.effect != EFFECT_TERMINAL);

	struct buffer signature = make_signature(&lines, setting, &expansion);

	if (signature.length == page->signature.length &&
	    memcmp(signature.data, page->signature.data, signature.length) == 0 &&
	    style_equal(&page->style, &part->style)) {
		buffer_finish(&signature);
	} else {
		page_finish(page);
		*page = (struct page){signature, part->style, .screens = 1};
		layout_page(page, &lines, setting, &expansion);
	}
	time_page(page, surface, context->scan);
	lines_finish(&lines);
	return expansion.next;
}

void page_finish(struct page *page)
{
	FOR_EACH(box, page->boxes, page->count) {
		rendered_text_finish(&box->text);
		surface_finish(&box->surface);
	}
	free(page->boxes);
	buffer_finish(&page->signature);
	*page = (struct page){0};
}

static void draw_box(const struct box *box, nsec_t elapsed, enum colour colour,
                     struct lights *lights)
{
	const struct surface *surface = &box->surface;
	struct picture *steady = &lights->at[BLINK_OFF];
	struct bar bar = BAR_DEFAULTS;

	bar.percent = 100 * box->shares.all[HISTORY_LENGTH - 1];
	if (box->kind == TOKEN_TEXT)
		effect_draw(&box->text, surface, &box->timing,
		            MIN(elapsed, MAX(box->timing.cycle - 1, 0)), colour, lights);
	else if (box->kind == TOKEN_GRAPH && surface->kind->draw_graph)
		surface->kind->draw_graph(surface, box->shares.all, HISTORY_LENGTH, colour, steady);
	else if (surface->kind->draw_gauge)
		surface->kind->draw_gauge(surface, bar.percent, colour, steady);
	else if (!isnan(bar.percent))
		bar_draw(&bar, surface, steady);
}

void page_draw(const struct page *page, const struct surface *surface, const struct page_view *view,
               struct lights *lights)
{
	const struct timing *timing = &page->timing;
	enum colour colour =
		surface_colour(surface, page->style.colour ? page->style.colour : view->colour);
	nsec_t elapsed = view->elapsed - view->elapsed % timing->tick;
	nsec_t in_cycle = timing->cycle ? MAX(elapsed - timing->entrance, 0) % timing->cycle : 0;
	unsigned screen = timing->cycle ? in_cycle / screen_time(page) : 0;
	struct rectangle place = surface_shift(surface, page->width, page->height, view->time);

	FOR_EACH(box, page->boxes, page->count) {
		struct lights own;

		if (box->screen != screen)
			continue;
		lights_init(&own, box->surface.width, box->surface.height);
		draw_box(box, in_cycle - screen * screen_time(page), colour, &own);
		for (int rate = 0; rate < BLINK_RATES; rate++)
			picture_add(&lights->at[rate], (int)place.x + box->x, (int)place.y + box->y,
			            &own.at[rate]);
		lights_finish(&own);
	}
	if (page->is_framed)
		surface->kind->draw_frame(surface, &lights->at[BLINK_MEDIUM]);
	effect_finish_picture(&page->style, surface, timing, elapsed, view->before, lights);
}
