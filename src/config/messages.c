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

void config_read_message(struct config *config, const struct section *section,
                         struct problems *problems)
{
	static const struct key keys[] = {
		{.name = "target"}, {.name = "text"}, {.name = "template"}, {0}};
	struct message_options options = options_default(PRIORITY_BACKGROUND);
	const struct entry *literal = section_find(section, "text");
	const struct entry *template = section_find(section, "template");
	const struct entry *entry = literal ? literal : template;
	struct target_index target;
	struct error error;

	for (size_t i = 0; i < section->count; i++)
		entry_read_option(section, &section->entries[i], &(struct key_group){keys, NULL},
		                  &options, problems);

	/* Beside `text`, the key is the option that a post request has; alone, it is the text. */
	options.is_template = !literal;
	if (literal && template && !parse_bool(template->value, &options.is_template, &error))
		problem(problems, template->place, "template: beside text, %s", error.text);
	if (!entry)
		problem(problems, section->place, "[%s] needs \"text =\" or \"template =\"",
		        section->title);
	if (!section_check_name(section, problems) ||
	    !section_target(config, section, &target, problems) || !entry)
		return;

	char *text = entry_text(entry, problems);
	struct message *message =
		message_create(section->name, OWNER_CONFIG, &options, text,
	                       &config->displays[target.display]->surfaces[target.zone], 0, &error);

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
