/* getopt cannot serve here: "-5°C" and "--ERROR--" are text, where it would see options. */
#include "clients/ctl/arguments.h"

#include <ctype.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "clients/common/request.h"
#include "util/alloc.h"
#include "util/parse.h"
#include "util/suggest.h"

enum option_id {
	SOCKET,
	DISPLAY,
	COLOR,
	COLOUR,
	JSON,
	TYPE,
	WAIT,
	HELP,
	VERSION,
	KEY
};

struct option {
	char name[NAME_SIZE];
	const char *value; /* its name in the usage, or NULL for a switch */
	unsigned needs;    /* the command must have one of these flags */
	char letter;
	bool is_unlisted;
};

static const struct option options[KEY] = {
	[SOCKET] = {"--socket", "PATH", .letter = 's', .is_unlisted = true},
	[DISPLAY] = {"--display", "TARGET", .letter = 'd', .needs = TAKES_TARGET | TAKES_FILTER},
	[COLOR] = {"--color", "WHEN", .needs = TAKES_COLOUR},
	[COLOUR] = {"--colour", "WHEN", .needs = TAKES_COLOUR, .is_unlisted = true},
	[JSON] = {"--json", .needs = TAKES_JSON},
	[TYPE] = {"--type", .needs = TAKES_TYPE},
	[WAIT] = {"--wait", .needs = TAKES_WAIT},
	[HELP] = {"--help", .letter = 'h', .is_unlisted = true},
	[VERSION] = {"--version", .letter = 'V', .is_unlisted = true},
};

/* What a command's `operands` allow. */
struct shape {
	size_t min, max;
	size_t text_at; /* the index of the first word of TEXT, or SIZE_MAX */
};

static struct shape shape_of(const struct command *command)
{
	struct shape shape = {.text_at = SIZE_MAX};
	char *copy = xstrdup(command->operands), *cursor = copy;
	bool is_optional = false;

	for (const char *word; (word = parse_word(&cursor)); shape.max++) {
		is_optional |= *word == '[';
		shape.min += !is_optional;
		if (strcmp(word, "TEXT") == 0)
			shape.text_at = shape.max;
	}
	if (shape.text_at != SIZE_MAX || strstr(command->operands, "..."))
		shape.max = SIZE_MAX;
	free(copy);
	return shape;
}

/* The common options, and from KEY on those of the command. False past the last. */
static bool option_at(const struct command *command, unsigned id, struct option *option)
{
	if (id < KEY) {
		*option = options[id];
		return true;
	}

	const char *key = command && command->keys ? command->keys : "";

	for (; id > KEY && *key; id--) {
		key += strcspn(key, " ");
		key += strspn(key, " ");
	}

	int length = (int)strcspn(key, " ?");

	*option = (struct option){.value = key[length] == '?' ? NULL : "VALUE"};
	snprintf(option->name, sizeof(option->name), "--%.*s", length, key);
	option->is_unlisted = strcmp(option->name, "--color") == 0; /* it has --colour too */
	return *key;
}

static unsigned count_options(const struct command *command)
{
	struct option option;
	unsigned count = KEY;

	while (option_at(command, count, &option))
		count++;
	return count;
}

static bool option_fits(const struct option *option, const struct command *command)
{
	return !option->needs || (option->needs & (command ? command->flags : TAKES_TARGET));
}

/*
 * Whether the word is that option, and its value if the word holds that too. A value joins a
 * letter, as in -dsign, only where no text can be meant.
 */
static bool option_matches(const struct option *option, const char *word, bool may_be_text,
                           const char **value)
{
	size_t length = strlen(option->name);

	if (strncmp(word, option->name, length) == 0 && (!word[length] || word[length] == '=')) {
		*value = word[length] ? word + length + 1 : NULL;
		return true;
	}
	*value = word[2] ? word + 2 : NULL;
	return word[1] == option->letter && (!*value || (option->value && !may_be_text));
}

static bool option_apply(struct arguments *arguments, unsigned id, const struct option *option,
                         const char *value, struct error *error)
{
	static const char *const colours[] = {"auto", "always", "never", NULL};
	unsigned colour;

	if (option->value && (!value || !*value))
		return fail(error, "%s needs a value: %s %s", option->name, option->name,
		            option->value);
	if (!option->value && value && id < KEY)
		return fail(error, "%s takes no value", option->name);

	arguments->wants_json |= id == JSON;
	arguments->wants_prompt |= id == TYPE;
	arguments->wants_wait |= id == WAIT;
	arguments->wants_help |= id == HELP;
	arguments->wants_version |= id == VERSION;
	if (id == SOCKET) {
		arguments->socket = value;
	} else if (id == DISPLAY) {
		arguments->target = value;
	} else if (id == COLOR || id == COLOUR) {
		if (!parse_choice(value, colours, &colour, error))
			return fail(error, "%s: %s", option->name, error->text);
		arguments->colour = colour;
	} else if (id >= KEY) {
		request_add_option(&arguments->keys, option->name + 2, value ? value : "yes");
	}
	return true;
}

struct parser {
	struct arguments *arguments;
	const char *const *next;
	struct shape shape;
	unsigned seen; /* a bit for each common option */
	bool are_options_over;
};

static bool take_operand(struct parser *parser, const char *word, struct error *error)
{
	struct arguments *arguments = parser->arguments;

	if (!arguments->command) {
		arguments->command = command_find(word, error);
		if (arguments->command)
			parser->shape = shape_of(arguments->command);
		return arguments->command;
	}
	parser->are_options_over |= arguments->operand_count == parser->shape.text_at;
	*ARRAY_ADD(arguments->operands, arguments->operand_count) = word;
	return true;
}

/* Takes a word that starts with a dash as an option, or failing that as text. */
static bool take_dashed(struct parser *parser, const char *word, struct error *error)
{
	const struct command *command = parser->arguments->command;
	bool may_be_text = command && parser->arguments->operand_count == parser->shape.text_at;
	struct option option;
	const char *value;

	/* From the last, so that the --colour of post is not taken for that of show. */
	for (unsigned id = count_options(command); id-- > 0;) {
		option_at(command, id, &option);
		if (!option_matches(&option, word, may_be_text, &value) ||
		    (may_be_text && !option_fits(&option, command)))
			continue;
		if (option.value && !value && *parser->next)
			value = *parser->next++;
		parser->seen |= id < KEY ? BIT(id) : 0;
		return option_apply(parser->arguments, id, &option, value, error);
	}

	/* A misspelt option of the command's own must not end up on the display. */
	if (may_be_text && !(command->keys && word[1] == '-' && islower((unsigned char)word[2])))
		return take_operand(parser, word, error);

	error_set(error, "unknown option \"%.80s\"", word);
	for (unsigned id = 0; option_at(command, id, &option); id++) {
		struct suggestion suggestion = {.typed = word};

		suggestion_offer(&suggestion, option.name);
		if (suggestion_append(&suggestion, error))
			break;
	}
	return false;
}

static bool check_complete(const struct parser *parser, struct error *error)
{
	const struct arguments *arguments = parser->arguments;
	const struct command *command = arguments->command;

	for (unsigned id = 0; id < KEY; id++) {
		if ((parser->seen & BIT(id)) && !option_fits(&options[id], command))
			return fail(error, "%s does not go with %s", options[id].name,
			            command ? command->name : "standard input");
	}
	if (arguments->operand_count < parser->shape.min)
		return fail(error, "%s needs more arguments", command->name);
	if (arguments->operand_count > parser->shape.max)
		return fail(error, "\"%.80s\" is one argument too many%s",
		            arguments->operands[parser->shape.max],
		            option_fits(&options[DISPLAY], command)
		                    ? "; a display is chosen with -d"
		                    : "");
	return true;
}

bool arguments_parse(struct arguments *arguments, const char *const *argv, struct error *error)
{
	struct parser parser = {.arguments = arguments, .next = argv};
	bool ok = true;

	*arguments = (struct arguments){0};
	while (ok && *parser.next) {
		const char *word = *parser.next++;

		if (parser.are_options_over || word[0] != '-' || !word[1] ||
		    (arguments->command && strchr("0123456789.", word[1])))
			ok = take_operand(&parser, word, error);
		else if (strcmp(word, "--") == 0)
			parser.are_options_over = true;
		else
			ok = take_dashed(&parser, word, error);
	}
	return ok && (arguments->wants_help || arguments->wants_version ||
	              check_complete(&parser, error));
}

void arguments_finish(struct arguments *arguments)
{
	free(arguments->operands);
	buffer_finish(&arguments->keys);
}

char *arguments_request(const struct arguments *arguments)
{
	const struct command *command = arguments->command;
	size_t words = MIN(shape_of(command).text_at, arguments->operand_count);
	struct buffer request = {0};

	request_add_word(&request, command->name);
	if (arguments->target || (command->flags & TAKES_TARGET))
		request_add_word(&request, arguments->target ? arguments->target : "-");
	for (size_t i = 0; i < words; i++)
		request_add_word(&request, arguments->operands[i]);
	buffer_add_text(&request, buffer_text(&arguments->keys));
	if (command->keys && words < arguments->operand_count)
		request_add_word(&request, "--");
	for (size_t i = words; i < arguments->operand_count; i++)
		request_add_text(&request, arguments->operands[i], strlen(arguments->operands[i]));
	return buffer_take(&request);
}

void arguments_usage(const struct command *command, struct buffer *out)
{
	struct option option;

	buffer_printf(out, "Usage: leddispctl %s", command->name);
	for (unsigned id = 0; option_at(command, id, &option); id++) {
		if (option.is_unlisted || !option_fits(&option, command))
			continue;
		if (option.letter)
			buffer_printf(out, " [-%c %s]", option.letter, option.value);
		else if (option.value)
			buffer_printf(out, " [%s %s]", option.name, option.value);
		else
			buffer_printf(out, " [%s]", option.name);
	}
	buffer_printf(out, "%s%s\n", *command->operands ? " " : "", command->operands);
}
