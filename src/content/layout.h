/* Places the lines of a part on a surface, as the boxes of a page. Pure. For page.c. */
#pragma once

#include "content/page.h"

/* Adds the boxes to an empty page that has its style. */
void layout_page(struct page *page, const struct lines *lines, const struct page_setting *setting,
                 struct expansion *expansion);

/* What a bar or a graph shows now. */
struct samples layout_read_gauge(const struct token *token, struct expansion *expansion);
