#include "content/expand.h"

#include <math.h>
#include <string.h>
#include <time.h>

#include "util/buffer.h"
#include "util/text.h"

/* Many long values in one template must not add up without bound. */
#define MAX_EXPANSION 8192

static void add_time(struct buffer *text, const struct token *token,
                     const struct render_context *context, nsec_t *next)
{
	nsec_t unit = token->shows_seconds ? SECOND : MINUTE;
	time_t seconds = context->wall / SECOND;
	char formatted[MAX_EXPANSION / 2];
	struct tm local;

	/* Every time zone is whole minutes from UTC, so their boundaries are the same. */
	*next = MIN(*next, context->now + unit - context->wall % unit);
	if (!localtime_r(&seconds, &local))
		return;
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral" /* template_parse has checked it */
	buffer_add(text, formatted, strftime(formatted, sizeof(formatted), token->text, &local));
#pragma GCC diagnostic pop
}

void value_format(struct buffer *text, const struct value *value, struct value_format format)
{
	int decimals = format.decimals < 0 ? (int)value->decimals : format.decimals;

	if (value->kind == VALUE_NUMBER) {
		/* Just below zero must not show as -0. */
		double number = fabs(value->number) * pow(10, decimals) <= 0.5 ? 0 : value->number;

		buffer_printf(text, format.pads_with_zeros ? "%0*.*f" : "%*.*f", format.width,
		              decimals, number);
	} else if (value->kind == VALUE_WORD) {
		buffer_printf(text, "%*s%s", MAX(format.width - (int)text_length(value->text), 0),
		              "", value->text);
	} else {
		/* A point shares its cell with a digit, so it gets no dash of its own. */
		int dashes = format.width ? MAX(format.width - (format.decimals > 0), 1) : 2;

		while (dashes--)
			buffer_add_text(text, "-");
	}
}

static void add_value(struct buffer *text, const struct token *token,
                      const struct render_context *context)
{
	struct value value = context->get_value(context->values, token->text);

	value_format(text, &value, token->format);
}

char *part_expand(const struct part *part, const struct render_context *context, nsec_t *next)
{
	struct buffer text = {0};

	for (size_t i = 0; i < part->token_count && text.length < MAX_EXPANSION; i++) {
		const struct token *token = &part->tokens[i];

		if (token->kind == TOKEN_TIME)
			add_time(&text, token, context, next);
		else if (token->kind == TOKEN_VALUE)
			add_value(&text, token, context);
		else
			buffer_add_text(&text, token->text);
	}
	return buffer_take(&text);
}
