#include "content/template.h"

#include <string.h>

#include "render/icons.h"
#include "util/alloc.h"
#include "util/parse.h"
#include "util/text.h"

#define MAX_WIDTH 40
#define GRAPH_SPAN (HISTORY_LENGTH * 2 * SECOND)
#define TIME_FLAGS "_-0^#"
#define TIME_CONVERSIONS "aAbBCdDeFgGhHIjklmMpPRuUVwWxyYzZ%"
#define SECOND_CONVERSIONS "crsSTX"

struct parser {
	struct template *template;
	const struct style *style;
	struct error *error;
	bool is_in_condition;
};

static struct part *add_part(struct template *template, const struct style *style)
{
	struct part *part = ARRAY_ADD(template->parts, template->part_count);

	part->style = *style;
	return part;
}

static struct token *add_token(struct template *template, enum token_kind kind, const char *text,
                               size_t length)
{
	struct part *part = &template->parts[template->part_count - 1];
	struct token *token = ARRAY_ADD(part->tokens, part->token_count);

	*token = (struct token){.kind = kind, .text = xstrndup(text, length)};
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
	parser->is_in_condition = false;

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
		if (*at == '.' && at == start + 1)
			continue;
		if (!*at || !strchr(TIME_CONVERSIONS SECOND_CONVERSIONS, *at))
			return fail(parser->error,
			            "\"%.*s\" is not a time format such as %%H or %%M",
			            (int)(text_next_character(at) - start), start);
		token->shows_seconds |= strchr(SECOND_CONVERSIONS, *at) != NULL;
	}
	return *format || fail(parser->error, "a format such as %%H:%%M must follow the colon");
}

static bool read_value(struct parser *parser, const char *name, const char *format)
{
	if (!value_check_name(name, parser->error))
		return false;

	struct token *token = add_token(parser->template, TOKEN_VALUE, name, SIZE_MAX);

	token->format = PLAIN_FORMAT;
	if (format && !value_format_parse(format, &token->format))
		return fail(parser->error, "\"%.40s\" is not a format such as 3, 03, .1, 5.2 or si",
		            format);
	if (token->format.width > MAX_WIDTH || token->format.decimals > MAX_DECIMALS)
		return fail(parser->error, "a value may be %d wide, with %d decimals", MAX_WIDTH,
		            MAX_DECIMALS);
	return true;
}

static bool read_countdown(struct parser *parser, bool is_since, char *text)
{
	struct countdown countdown = {.is_since = is_since};
	const char *value;

	if (!countdown_parse(&countdown, text, &value, parser->error))
		return false;
	add_token(parser->template, TOKEN_COUNTDOWN, value, SIZE_MAX)->countdown = countdown;
	return true;
}

/* {bar NAME [LOW HIGH]} or {graph NAME [LOW HIGH] [SPAN]}. */
static bool read_gauge(struct parser *parser, enum token_kind kind, const char *name, char **words)
{
	struct gauge_scale scale = {0, 100, .span = GRAPH_SPAN};
	const char *word = parse_word(words);

	if (word && parse_real(word, &scale.low, parser->error)) {
		scale.is_given = true;
		word = parse_word(words);
		if (!word || !parse_real(word, &scale.high, parser->error) ||
		    scale.high <= scale.low)
			return fail(parser->error, "write the lowest number and then a higher one, "
			                           "as in {bar load 0 4}");
		word = parse_word(words);
	}
	if (word && kind == TOKEN_BAR)
		return fail(
			parser->error,
			"\"%.40s\" has no place in a bar; write {bar NAME} or {bar NAME LOW HIGH}",
			word);
	if (word && !parse_duration(word, HISTORY_LENGTH * SECOND / 4, 30 * DAY, &scale.span,
	                            parser->error))
		return false;
	add_token(parser->template, kind, name, SIZE_MAX)->scale = scale;
	return value_check_name(name, parser->error);
}

/* A word and its arguments, with blanks between them. */
static bool read_command(struct parser *parser, char *words)
{
	enum {
		BAR,
		GRAPH,
		ICON,
		SIZE,
		ALIGN,
		IF
	};
	static const char *const commands[] = {"bar", "graph", "icon", "size", "align", "if", NULL};
	static const char *const sizes[] = {"small", "normal", "large", "huge", NULL};
	const char *name = parse_word(&words), *argument = parse_word(&words);
	struct template *template = parser->template;
	char icon[CHARACTER_SIZE];
	unsigned command;
	bool ok;

	if (!argument)
		return value_check_name("", parser->error);
	if (!parse_choice(name, commands, &command, parser->error))
		return false;
	switch (command) {
	case BAR:
	case GRAPH:
		ok = read_gauge(parser, command == BAR ? TOKEN_BAR : TOKEN_GRAPH, argument, &words);
		break;
	case ICON:
		ok = icon_parse(argument, icon, parser->error) &&
		     add_token(template, TOKEN_TEXT, icon, SIZE_MAX);
		break;
	case SIZE:
		ok = parse_choice(argument, sizes, &add_token(template, TOKEN_SIZE, "", 0)->size,
		                  parser->error);
		break;
	case ALIGN:
		ok = align_parse(argument, &add_token(template, TOKEN_ALIGN, "", 0)->align,
		                 parser->error);
		break;
	default:
		ok = (!parser->is_in_condition ||
		      fail(parser->error, "an {end} must come before the next {if}")) &&
		     value_check_name(argument, parser->error);
		add_token(template, TOKEN_IF, argument, SIZE_MAX);
		parser->is_in_condition = true;
	}
	return ok && (!parse_word(&words) ||
	              fail(parser->error, "{%s} has too many words", commands[command]));
}

/* Returns false if it is no mark. Outside a condition, `else` and `end` are names of values. */
static bool read_mark(struct parser *parser, const char *inside)
{
	bool is_end = parser->is_in_condition && strcasecmp(inside, "end") == 0;

	if (strcmp(inside, ":") == 0)
		add_token(parser->template, TOKEN_TEXT, BLINKING_COLON, 1);
	else if (strcmp(inside, ">") == 0)
		add_token(parser->template, TOKEN_GAP, "", 0);
	else if (strcmp(inside, "/") == 0)
		add_token(parser->template, TOKEN_LINE_END, "", 0);
	else if (is_end || (parser->is_in_condition && strcasecmp(inside, "else") == 0))
		add_token(parser->template, is_end ? TOKEN_END : TOKEN_ELSE, "", 0);
	else
		return false;
	parser->is_in_condition &= !is_end && *inside != '/';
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
	if (read_mark(parser, inside))
		return true;

	char *format = inside, *name = parse_trim(strsep(&format, ":"));

	if (!format && strchr(name, ' '))
		return read_command(parser, name);

	/* With a format such as .1, these two are names of values. */
	bool is_since = strcasecmp(name, "since") == 0;

	if (format && (is_since || strcasecmp(name, "until") == 0) &&
	    !value_format_parse(format, &(struct value_format){0}))
		return read_countdown(parser, is_since, format);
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
	struct parser parser = {template, style, error, false};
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

void template_list_values(const struct template *template, struct value_uses *uses)
{
	FOR_EACH(part, template->parts, template->part_count)
		FOR_EACH(token, part->tokens, part->token_count)
			if (token->kind != TOKEN_TEXT && token->kind != TOKEN_TIME && *token->text)
				*ARRAY_ADD(uses->items, uses->count) = (struct value_use){
					token->text,
					token->kind == TOKEN_GRAPH ? token->scale.span : 0};
}
