/* The lines of a part as they are at one moment, when its conditions have been settled. Pure. */
#pragma once

#include "content/expand.h"

struct page_line {
	const struct token **tokens; /* those that say something, and the fillers */
	size_t count;
	bool is_large; /* it asks for a size */
	enum font_size size;
	enum align align;
};

/* It owns its arrays, and borrows the tokens. */
struct lines {
	struct page_line *all;
	size_t count;
	bool has_ends; /* the part says where its lines end, so it is a page and not just a text */
};

/* Leaves out a line that an {if} has left empty. With `is_joined`, all lines become one. */
void lines_init(struct lines *lines, const struct part *part, const struct render_context *context,
                bool is_joined);
void lines_finish(struct lines *lines);

/*
 * The text of the tokens from *index up to the next filler, where *index is left. The caller frees
 * it.
 */
char *line_expand_run(const struct page_line *line, size_t *index, struct expansion *expansion);

/* All of its text, with a blank for each filler. The caller frees it. */
char *line_expand(const struct page_line *line, struct expansion *expansion);

/* Steps to the next way in which numbers can give way, and returns false after the last. */
bool line_squeeze(const struct page_line *line, struct squeeze *squeeze);
