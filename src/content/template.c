#include "content/template.h"

#include <ctype.h>
#include <string.h>

#include "util/alloc.h"
#include "util/parse.h"
#include "util/text.h"

#define MAX_WIDTH 40
#define MAX_DECIMALS 9
#define TIME_FLAGS "_-0^#"
#define TIME_CONVERSIONS "aAbBCdDeFgGhHIjklmMpPRuUVwWxyYzZ%"
#define SECOND_CONVERSIONS "crsSTX"

struct parser {
	struct template *template;
	const struct style *style;
	struct error *error;
};

static struct part *add_part(struct template *template, const struct style *style)
{
	struct part *part = ARRAY_ADD(template->parts, template->part_count);

	part->style = *style;
	return part;
}

static struct token *add_token(struct template *template, int kind, const char *text, size_t length)
{
	struct part *part = &template->parts[template->part_count - 1];
	struct token *token = ARRAY_ADD(part->tokens, part->token_count);

	*token = (struct token){
		.kind = kind, .text = xstrndup(text, length), .format = PLAIN_FORMAT};
	return token;
}

void template_literal(struct template *template, const char *text, const struct style *style)
{
	add_part(template, style);
	add_token(template, TOKEN_TEXT, text, SIZE_MAX);
}

static bool read_part(struct parser *parser, char *words)
{
	struct template *template = parser->template;
	struct style style = *parser->style;

	for (char *word; (word = parse_word(&words));) {
		char *value = word;
		const char *key = strchr(word, '=') ? strsep(&value, "=") : "effect";

		if (!style_set(&style, key, value, parser->error))
			return false;
	}
	/* A template that opens with a part has no empty one before it. */
	if (template->part_count == 1 && template->parts[0].token_count == 0)
		template->parts[0].style = style;
	else if (template->part_count == MAX_PARTS)
		return fail(parser->error, "a message may have %d parts", MAX_PARTS);
	else
		add_part(template, &style);

	/* Marks the part as begun, so that an empty one is a blank interval. */
	add_token(template, TOKEN_TEXT, "", 0);
	return true;
}

static bool read_time(struct parser *parser, const char *format)
{
	struct token *token = add_token(parser->template, TOKEN_TIME, format, SIZE_MAX);

	for (const char *at = format; (at = strchr(at, '%')); at++) {
		const char *start = at;

		at += 1 + strspn(at + 1, TIME_FLAGS);
		if (!*at || !strchr(TIME_CONVERSIONS SECOND_CONVERSIONS, *at))
			return fail(parser->error,
			            "\"%.*s\" is not a time format such as %%H or %%M",
			            (int)(text_next_character(at) - start), start);
		token->shows_seconds |= strchr(SECOND_CONVERSIONS, *at) != NULL;
	}
	return *format || fail(parser->error, "a format such as %%H:%%M must follow the colon");
}

static int read_digits(const char **text)
{
	int number = 0;

	for (; isdigit((unsigned char)**text); ++*text)
		number = MIN(number * 10 + **text - '0', 1000);
	return number;
}

static bool read_value(struct parser *parser, const char *name, const char *format)
{
	if (!value_check_name(name, parser->error))
		return false;

	struct token *token = add_token(parser->template, TOKEN_VALUE, name, SIZE_MAX);
	const char *at = format;

	if (!format)
		return true;
	token->format.pads_with_zeros = *at == '0';
	token->format.width = read_digits(&at);
	if (*at == '.' && isdigit((unsigned char)at[1])) {
		at++;
		token->format.decimals = read_digits(&at);
		at += *at == 'f';
	}
	if (*at || at == format)
		return fail(parser->error, "\"%.40s\" is not a format such as 3, 03, .1 or 5.2",
		            format);
	if (token->format.width > MAX_WIDTH || token->format.decimals > MAX_DECIMALS)
		return fail(parser->error, "a value may be %d wide, with %d decimals", MAX_WIDTH,
		            MAX_DECIMALS);
	return true;
}

/* Reads what stands between two braces. */
static bool read_field(struct parser *parser, char *inside)
{
	static const struct {
		const char *name, *format;
	} times[] = {{"time", "%H:%M"}, {"clock", "%H" BLINKING_COLON "%M"}, {"date", "%Y-%m-%d"}};

	if (*inside == '@')
		return read_part(parser, inside + 1);
	if (strcmp(inside, ":") == 0) {
		add_token(parser->template, TOKEN_TEXT, BLINKING_COLON, 1);
		return true;
	}

	char *format = inside;
	const char *name = parse_trim(strsep(&format, ":"));

	for (size_t i = 0; i < ARRAY_SIZE(times); i++) {
		if (strcasecmp(name, times[i].name) != 0)
			continue;
		for (char *at = format;
		     at && strcmp(times[i].name, "clock") == 0 && (at = strchr(at, ':'));)
			*at = *BLINKING_COLON;
		return read_time(parser, format ? format : times[i].format);
	}
	return read_value(parser, name, format);
}

/* Reads one run of text, one escaped brace or one field. Returns its length, or 0 for an error. */
static size_t read_next(struct parser *parser, const char *at)
{
	size_t length = strcspn(at, "{}");

	if (length > 0 || at[1] == at[0]) {
		add_token(parser->template, TOKEN_TEXT, at, MAX(length, 1));
		return length ? length : 2;
	}
	length = 1 + strcspn(at + 1, "{}");
	if (*at == '}' || at[length] != '}') {
		error_set(parser->error, "this %c has no partner; write %c%c for a brace", *at, *at,
		          *at);
		return 0;
	}

	char *inside = xstrndup(at + 1, length - 1);
	bool ok = read_field(parser, inside);

	free(inside);
	return ok ? length + 1 : 0;
}

bool template_parse(struct template *template, const char *text, const struct style *style,
                    struct error *error)
{
	struct parser parser = {template, style, error};
	const char *at = text;

	add_part(template, style);
	for (size_t length; *at && (length = read_next(&parser, at));)
		at += length;
	if (!*at)
		return true;

	char *before = xstrndup(text, at - text);

	error_set(error, "at character %zu: %s", text_length(before) + 1, error->text);
	free(before);
	return false;
}

void template_finish(struct template *template)
{
	for (size_t i = 0; i < template->part_count; i++) {
		for (size_t j = 0; j < template->parts[i].token_count; j++)
			free(template->parts[i].tokens[j].text);
		free(template->parts[i].tokens);
	}
	free(template->parts);
	*template = (struct template){0};
}

void template_list_values(const struct template *template, struct value_names *names)
{
	FOR_EACH(part, template->parts, template->part_count)
		FOR_EACH(token, part->tokens, part->token_count)
			if (token->kind == TOKEN_VALUE)
				*ARRAY_ADD(names->items, names->count) = token->text;
}
