/* The text of a message as parts and tokens. Pure. Its owner starts from `{0}` and finishes it. */
#pragma once

#include "content/options.h"
#include "sources/value.h"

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

/* Adds the names of its values, which stay the template's. */
void template_list_values(const struct template *template, struct value_names *names);
