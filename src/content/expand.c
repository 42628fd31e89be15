#include "content/expand.h"

#include <string.h>
#include <time.h>

#include "util/alloc.h"
#include "util/text.h"

/* Many long values in one template must not add up without bound. */
#define MAX_EXPANSION 8192

static void add_words(struct buffer *text, const char *words, const struct expansion *expansion)
{
	if (expansion->is_upper)
		text_add_upper(text, words);
	else
		buffer_add_text(text, words);
}

/* The format as strftime takes it: with our own %. replaced by the point of the afternoon. */
static char *own_format(const char *format, const struct tm *local)
{
	struct buffer plain = {0};

	for (const char *at = format; *at; at += 1 + (*at == '%')) {
		if (*at == '%' && at[1] == '.')
			buffer_add_text(&plain, local->tm_hour >= 12 ? OPTIONAL_POINT : "");
		else
			buffer_add(&plain, at, 1 + (*at == '%'));
	}
	return buffer_take(&plain);
}

static void add_time(struct buffer *text, const struct token *token, struct expansion *expansion)
{
	const struct render_context *context = expansion->context;
	nsec_t unit = token->shows_seconds ? SECOND : MINUTE;
	time_t seconds = context->wall / SECOND;
	char formatted[MAX_EXPANSION / 2];
	struct tm local;

	/* Every time zone is whole minutes from UTC, so their boundaries are the same. */
	expansion->next = MIN(expansion->next, context->now + unit - context->wall % unit);
	if (!localtime_r(&seconds, &local))
		return;

	char *format = own_format(token->text, &local);

#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral" /* template_parse has checked it */
	size_t length = context->locale ? strftime_l(formatted, sizeof(formatted), format, &local,
	                                             context->locale)
	                                : strftime(formatted, sizeof(formatted), format, &local);
#pragma GCC diagnostic pop

	formatted[length] = '\0';
	add_words(text, formatted, expansion);
	free(format);
}

static void add_value(struct buffer *text, const struct token *token,
                      const struct expansion *expansion)
{
	struct value value = expansion->context->get_value(expansion->context->values, token->text);
	struct buffer word = {0};

	/* A number is left as it is, since the prefixes m and M differ. */
	if (value.kind == VALUE_WORD) {
		add_words(&word, value.text, expansion);
		value.text = buffer_text(&word);
	}
	value_format_squeezed(text, &value, token->format, expansion->squeeze, expansion->blank);
	buffer_finish(&word);
}

void token_expand(const struct token *token, struct expansion *expansion, struct buffer *text)
{
	if (text->length >= MAX_EXPANSION)
		return;
	if (token->kind == TOKEN_TEXT)
		add_words(text, token->text, expansion);
	else if (token->kind == TOKEN_TIME)
		add_time(text, token, expansion);
	else if (token->kind == TOKEN_VALUE)
		add_value(text, token, expansion);
	else if (token->kind == TOKEN_COUNTDOWN)
		countdown_format(&token->countdown, token->text, expansion->context, text,
		                 &expansion->next);
}

char *part_expand(const struct part *part, const struct render_context *context)
{
	struct expansion expansion = {context, NO_SQUEEZE, " ", .next = NEVER};
	struct buffer text = {0};

	FOR_EACH(token, part->tokens, part->token_count)
		token_expand(token, &expansion, &text);
	return buffer_take(&text);
}
