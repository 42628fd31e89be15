/* The text of a message as parts and tokens. Pure. Its owner starts from `{0}` and finishes it. */
#pragma once

#include "content/options.h"
#include "util/buffer.h"

#define MAX_PARTS 16

struct value_format {
	int width;
	int decimals; /* or -1 for the value's own */
	bool pads_with_zeros;
};

#define PLAIN_FORMAT ((struct value_format){.decimals = -1})

struct token {
	enum {
		TOKEN_TEXT,
		TOKEN_TIME,
		TOKEN_VALUE,
	} kind;
	char *text; /* itself, a format of strftime, or a value's name */
	bool shows_seconds;
	struct value_format format;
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

/* Asks for each value in it, which keeps their sources going. */
void template_touch_values(const struct template *template, const struct moment *moment);

/* The text now, for the caller to free. Lowers *next to when its time changes. In expand.c. */
char *part_expand(const struct part *part, const struct moment *moment, nsec_t *next);

/* Adds a number, a word, or dashes for a value that is missing. */
void value_format(struct buffer *text, const struct value *value, struct value_format format);
