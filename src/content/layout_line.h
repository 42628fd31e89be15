/* Places the texts, bars and graphs of one line side by side. Pure. For layout.c. */
#pragma once

#include "content/page.h"

/* Where a line goes, and what it is written with. */
struct row {
	struct page *page;
	const struct surface *surface;
	const struct font *font;
	struct rectangle place; /* on the surface */
	unsigned screen;
};

/* The room to the left and to the right of a bar or graph, so that those of a page can stand in
 * line. */
struct margins {
	unsigned left, right;
};

/* The cells that a text takes. */
unsigned row_measure(const struct row *row, const char *text);

/* Takes the text over, and adds it as the row's only box. */
void row_add_text(const struct row *row, char *text, enum align align);

/* Raises the margins to what the line needs, if it has just one bar or graph. */
void row_find_margins(const struct row *row, const struct page_line *line,
                      struct expansion *expansion, struct margins *margins);
void row_add_line(const struct row *row, const struct page_line *line, struct expansion *expansion,
                  struct margins margins);
