#include "content/line.h"

#include <string.h>

#include "util/alloc.h"

struct reader {
	struct lines *lines;
	const struct style *style;
	struct page_line *line; /* NULL after the end of one */
	bool has_condition, is_skipping;
};

static bool is_blank(const struct page_line *line)
{
	FOR_EACH(token, line->tokens, line->count)
		if ((*token)->kind != TOKEN_GAP &&
		    ((*token)->kind != TOKEN_TEXT || (*token)->text[strspn((*token)->text, " ")]))
			return false;
	return true;
}

static void begin_line(struct reader *reader)
{
	reader->line = ARRAY_ADD(reader->lines->all, reader->lines->count);
	reader->line->align = reader->style->align;
}

static void end_line(struct reader *reader)
{
	if (reader->line && reader->has_condition && is_blank(reader->line))
		free(reader->lines->all[--reader->lines->count].tokens);
	*reader = (struct reader){reader->lines, .style = reader->style};
}

static void read_token(struct reader *reader, const struct token *token,
                       const struct render_context *context)
{
	struct page_line *line = reader->line;

	if (token->kind == TOKEN_IF) {
		reader->has_condition = true;
		reader->is_skipping =
			context->get_value(context->values, token->text).kind < VALUE_NUMBER;
	} else if (token->kind == TOKEN_ELSE || token->kind == TOKEN_END) {
		reader->is_skipping = token->kind == TOKEN_ELSE && !reader->is_skipping;
	} else if (reader->is_skipping) {
		return;
	} else if (token->kind == TOKEN_SIZE) {
		line->is_large = true;
		line->size = token->size;
	} else if (token->kind == TOKEN_ALIGN) {
		line->align = token->align;
	} else {
		*ARRAY_ADD(line->tokens, line->count) = token;
	}
}

/* Moves the tokens of all lines into the first, with a blank between. */
static void join(struct lines *lines)
{
	static char blank[] = " ";
	static const struct token separator = {TOKEN_TEXT, .text = blank};
	struct page_line *first = lines->all;

	for (struct page_line *line = first + 1; line < first + lines->count; line++) {
		*ARRAY_ADD(first->tokens, first->count) = &separator;
		FOR_EACH(token, line->tokens, line->count)
			*ARRAY_ADD(first->tokens, first->count) = *token;
		free(line->tokens);
	}
	lines->count = 1;
}

void lines_init(struct lines *lines, const struct part *part, const struct render_context *context,
                bool is_joined)
{
	struct reader reader = {lines, .style = &part->style};

	*lines = (struct lines){0};
	FOR_EACH(token, part->tokens, part->token_count) {
		if (!reader.line)
			begin_line(&reader);
		lines->has_ends |= token->kind == TOKEN_LINE_END;
		if (token->kind == TOKEN_LINE_END)
			end_line(&reader);
		else
			read_token(&reader, token, context);
	}
	end_line(&reader);
	if (!lines->count)
		begin_line(&reader);
	if (is_joined)
		join(lines);
}

void lines_finish(struct lines *lines)
{
	FOR_EACH(line, lines->all, lines->count)
		free(line->tokens);
	free(lines->all);
}

char *line_expand_run(const struct page_line *line, size_t *index, struct expansion *expansion)
{
	struct buffer text = {0};

	for (; *index < line->count && !token_is_filler(line->tokens[*index]); ++*index)
		token_expand(line->tokens[*index], expansion, &text);
	return buffer_take(&text);
}

char *line_expand(const struct page_line *line, struct expansion *expansion)
{
	struct buffer text = {0};

	FOR_EACH(token, line->tokens, line->count) {
		if (token_is_filler(*token) && text.length && text.data[text.length - 1] != ' ')
			buffer_add_text(&text, " ");
		token_expand(*token, expansion, &text);
	}
	return buffer_take(&text);
}

/* Padding says nothing, so it goes before a decimal does. */
bool line_squeeze(const struct page_line *line, struct squeeze *squeeze)
{
	int most = -1;

	FOR_EACH(token, line->tokens, line->count) {
		const struct value_format *format = &(*token)->format;

		if ((*token)->kind == TOKEN_VALUE)
			most = MAX(most, format->scale          ? 2
			                 : format->decimals < 0 ? VALUE_MAX_DECIMALS
			                                        : format->decimals);
	}
	if (squeeze->drops_padding)
		squeeze->max_decimals = MIN(squeeze->max_decimals, most) - 1;
	squeeze->drops_padding = !squeeze->drops_padding;
	return most >= 0 && squeeze->max_decimals >= 0;
}
