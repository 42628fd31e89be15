/* Fills the time and the values into the tokens of a template. Pure. */
#pragma once

#include "content/context.h"
#include "content/template.h"

struct expansion {
	const struct render_context *context;
	struct squeeze squeeze;
	const char *blank; /* pads a number */
	bool is_upper;     /* words and text turn into capitals */
	nsec_t next;       /* is lowered to when the time in the text changes */
};

/* Adds what a token says. One that only shapes its line says nothing. */
void token_expand(const struct token *token, struct expansion *expansion, struct buffer *text);

/* The text of a part that has neither lines nor conditions, for the caller to free. */
char *part_expand(const struct part *part, const struct render_context *context);
