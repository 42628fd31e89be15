/* The text of a message as parts and tokens. Pure. Its owner starts from `{0}` and finishes it. */
#pragma once

#include "content/countdown.h"
#include "content/number.h"
#include "content/options.h"
#include "render/font.h"

#define MAX_PARTS 16

enum token_kind {
	TOKEN_TEXT,
	TOKEN_TIME,
	TOKEN_VALUE,
	TOKEN_COUNTDOWN,

	/* These take up the room that a line's text leaves. */
	TOKEN_GAP,
	TOKEN_BAR,
	TOKEN_GRAPH,

	TOKEN_LINE_END,
	TOKEN_SIZE, /* of its line */
	TOKEN_ALIGN,

	/* An `if` ends with its line at the latest. */
	TOKEN_IF,
	TOKEN_ELSE,
	TOKEN_END,
};

struct token {
	enum token_kind kind;
	char *text; /* itself, a format of strftime, or a value's name */
	union {
		bool shows_seconds;
		struct value_format format;
		struct countdown countdown;
		struct gauge_scale {
			double low, high;
			bool is_given;
			nsec_t span; /* of a graph */
		} scale;
		enum font_size size;
		enum align align;
	};
};

struct part {
	struct style style;
	struct token *tokens;
	size_t token_count;
};

struct template
{
	struct part *parts; /* at least one */
	size_t part_count;
};

/* One part that says exactly this. */
void template_literal(struct template *template, const char *text, const struct style *style);

/* Reads clean text. An error starts with its position. Finish the template either way. */
bool template_parse(struct template *template, const char *text, const struct style *style,
                    struct error *error);
void template_finish(struct template *template);

/* Adds the values that it uses. Their names stay the template's. */
void template_list_values(const struct template *template, struct value_uses *uses);

static inline bool token_is_filler(const struct token *token)
{
	return token->kind >= TOKEN_GAP && token->kind <= TOKEN_GRAPH;
}
