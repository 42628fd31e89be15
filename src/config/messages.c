#include "config/messages.h"

#include <string.h>

#include "util/alloc.h"
#include "util/text.h"

bool section_target(const struct config *config, const struct section *section,
                    struct target_index *target, struct problems *problems)
{
	const struct entry *entry = section_find(section, "target");
	struct error error;

	/* If a display is wrong, that has been said, and any name might be its. */
	if (!config->display_count || config->has_wrong_display)
		return false;
	if (target_resolve(config->displays, config->display_count, entry ? entry->value : "-",
	                   target, &error))
		return true;
	problem(problems, section_place(section, "target"), "target: %s", error.text);
	return false;
}

bool section_check_name(const struct section *section, struct problems *problems)
{
	bool is_taken = strcasecmp(section->name, MAIN_MESSAGE) == 0 ||
	                strcasecmp(section->name, STORED_MESSAGE) == 0;
	struct error error;

	if (is_taken)
		error_set(&error, "the name \"%s\" is taken by the daemon", section->name);
	else if (parse_name(section->name, &error))
		return true;
	problem(problems, section->place, "[%s NAME]: %s", section->kind, error.text);
	return false;
}

void entry_read_option(const struct section *section, const struct entry *entry,
                       const struct key_group *keys, struct message_options *options,
                       struct problems *problems)
{
	struct key option_keys[OPTION_COUNT + 1] = {0};
	struct error error;

	if (strcmp(entry->key, option_name(OPTION_KEEP)) == 0) {
		problem(problems, entry->place,
		        "keep: leave it out; what the config says outlasts a reboot anyway");
		return;
	}
	for (enum option option = 0; option < OPTION_TEMPLATE; option++)
		option_keys[option].name = option_name(option);
	keys_read_entry(section, entry, (struct key_group[]){*keys, {option_keys, NULL}, {0}},
	                problems);
	for (const struct key *key = option_keys; key->name && *entry->value; key++)
		if (strcmp(key->name, entry->key) == 0 &&
		    !options_set(options, entry->key, entry->value, &error))
			problem(problems, entry->place, "%s", error.text);
}

char *entry_text(const struct entry *entry, struct problems *problems)
{
	if (entry->comment)
		problem_warning(problems, entry->place,
		                "%s: \"%.30s\" is taken as a comment; put the text in double "
		                "quotes to settle where it ends",
		                entry->key, entry->comment);
	return text_clean(entry->value);
}

#define MAX_LINES 32

/* The number of a key such as line2, or 0. */
static unsigned line_number(const char *key)
{
	const char *digits = key + strlen("line");
	unsigned number;

	return strncmp(key, "line", strlen("line")) == 0 && *digits != '0' &&
	                       parse_unsigned(digits, 1, UINT16_MAX, &number, &(struct error){0})
	               ? number
	               : 0;
}

/* Joins the lines of a page into one template, which the caller frees. NULL after reporting an
 * error. */
static char *read_lines(const struct section *section, const struct surface *surface,
                        const struct style *style, struct problems *problems)
{
	unsigned before = problems->error_count, room = MIN(surface_max_lines(surface), MAX_LINES),
		 count = 0;
	char *lines[MAX_LINES] = {NULL};
	struct buffer text = {0};
	struct error error;

	FOR_EACH(entry, section->entries, section->count) {
		unsigned number = line_number(entry->key);
		struct template trial = {0};

		if (number > room) {
			problem(problems, entry->place, "%s: %s has only %u line%s", entry->key,
			        surface->name, room, room == 1 ? "" : "s");
		} else if (number && !lines[number - 1]) {
			lines[number - 1] = entry_text(entry, problems);
			count = MAX(count, number);
			if (!template_parse(&trial, lines[number - 1], style, &error))
				problem(problems, entry->place, "%s: %s", entry->key, error.text);
		}
		template_finish(&trial);
	}
	FOR_EACH(line, lines, count) {
		buffer_printf(&text, "%s{/}", *line ? *line : "");
		free(*line);
	}
	if (problems->error_count == before)
		return buffer_take(&text);
	buffer_finish(&text);
	return NULL;
}

/* The entry that has the message's text, or its first line. */
static const struct entry *read_options(const struct section *section,
                                        struct message_options *options, struct problems *problems)
{
	static const struct key keys[] = {
		{.name = "target"}, {.name = "text"}, {.name = "template"}, {.name = "line1"}, {0}};
	const struct entry *literal = section_find(section, "text"),
			   *template = section_find(section, "template"), *line = NULL;
	struct error error;

	FOR_EACH(entry, section->entries, section->count) {
		if (!line_number(entry->key))
			entry_read_option(section, entry, &(struct key_group){keys, NULL}, options,
			                  problems);
		else if (!line)
			line = entry;
	}

	/* Beside `text`, the key is the option that a post request has; alone, it is the text. */
	options->is_template = !literal;
	if (literal && template && !parse_bool(template->value, &options->is_template, &error))
		problem(problems, template->place, "template: beside text, %s", error.text);
	if (line && (literal || template))
		problem(problems, line->place,
		        "%s: a message has either lines, or a text or template", line->key);
	else if (!line && !literal && !template)
		problem(problems, section->place,
		        "[%s] needs \"text =\", \"template =\" or \"line1 =\"", section->title);
	return literal ? literal : template ? template : line;
}

void config_read_message(struct config *config, const struct section *section,
                         struct problems *problems)
{
	struct message_options options = options_default(PRIORITY_BACKGROUND);
	const struct entry *entry = read_options(section, &options, problems);
	struct target_index target;
	struct error error;

	if (!section_check_name(section, problems) ||
	    !section_target(config, section, &target, problems) || !entry)
		return;

	const struct surface *surface = &config->displays[target.display]->surfaces[target.zone];
	char *text = line_number(entry->key)
	                     ? read_lines(section, surface, &options.style, problems)
	                     : entry_text(entry, problems);

	if (!text)
		return;

	struct message *message =
		message_create(section->name, OWNER_CONFIG, &options, text, surface, 0, &error);

	free(text);
	if (!message)
		problem(problems, entry->place, "%s: %s", entry->key, error.text);
	else
		*ARRAY_ADD(config->messages, config->message_count) =
			(struct message_config){target.display, target.zone, message};
	if (message && config->message_count == MAX_MESSAGES + 1)
		problem(problems, section->place, "there may be %d messages", MAX_MESSAGES);
}

void config_read_stored(struct config *config, const struct section *section,
                        struct problems *problems)
{
	static const struct key keys[] = {{.name = "template"}, {0}};
	const struct entry *entry = section_find(section, "template");
	struct error error;
	unsigned number;

	keys_read(section, (struct key_group[]){{keys, NULL}, {0}}, problems);
	if (strlen(section->name) != 1 ||
	    !parse_unsigned(section->name, 0, STORED_COUNT - 1, &number, &error)) {
		problem(problems, section->place, "[%s]: stored messages are numbered 0 to %d",
		        section->title, STORED_COUNT - 1);
		return;
	}
	if (!keys_require(section, "template", problems))
		return;
	config->stored[number] = entry_text(entry, problems);
	if (!stored_check(config->stored[number], &error))
		problem(problems, entry->place, "template: %s", error.text);
}
