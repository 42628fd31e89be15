/*
 * A part of a message, laid out for one surface as boxes: texts that each scroll by themselves if
 * they must, bars and graphs. On a display of one line it is mostly a single box. Pure. Its owner
 * starts from `{0}` and finishes it.
 */
#pragma once

#include "content/effect.h"
#include "content/line.h"

struct box {
	int x, y;
	struct surface surface;
	unsigned screen;      /* which screenful of a long text it belongs to */
	enum token_kind kind; /* a text, a bar or a graph */

	struct rendered_text text;
	struct timing timing;
	struct samples shares; /* from 0 to 1, or NAN; a bar has only the last */
};

struct page {
	/* All that its layout depends on, so that it is not laid out again in vain. */
	struct buffer signature;
	struct style style;
	struct box *boxes;
	size_t count;
	unsigned screens;
	unsigned width,
		height; /* of what it may fill; the rest of the surface is for shifting it */
	bool is_framed;
	struct timing timing;
};

/* What a page is laid out for. */
struct page_setting {
	const struct surface *surface;
	const struct font *font; /* the zone's */
	bool is_alert;
};

/* Lays the part out as it is now. Returns when the time in it next changes. */
nsec_t page_update(struct page *page, const struct part *part, const struct page_setting *setting,
                   const struct render_context *context);
void page_finish(struct page *page);

/* One moment of a page. */
struct page_view {
	nsec_t elapsed; /* since it began to show */
	nsec_t time;    /* on the clock, which shifts it against burn-in */
	enum colour colour;
	const struct picture *before; /* what it has replaced */
};

/* Draws on dark lights of the surface's size. */
void page_draw(const struct page *page, const struct surface *surface, const struct page_view *view,
               struct lights *lights);
