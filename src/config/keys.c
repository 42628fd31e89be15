#include "config/keys.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "util/parse.h"
#include "util/suggest.h"

bool key_bool(const struct key *key UNUSED, const char *text, void *member, struct error *error)
{
	return parse_bool(text, member, error);
}

bool key_unsigned(const struct key *key, const char *text, void *member, struct error *error)
{
	return parse_unsigned(text, key->min, key->max, member, error);
}

bool key_percent(const struct key *key UNUSED, const char *text, void *member, struct error *error)
{
	return parse_level(text, member, error);
}

bool key_real(const struct key *key UNUSED, const char *text, void *member, struct error *error)
{
	return parse_real(text, member, error);
}

bool key_frequency(const struct key *key, const char *text, void *member, struct error *error)
{
	return parse_frequency(text, key->min, key->max, member, error);
}

bool key_duration(const struct key *key, const char *text, void *member, struct error *error)
{
	if (strcasecmp(text, "off") != 0 && strcasecmp(text, "never") != 0)
		return parse_duration(text, key->min, key->max, member, error);
	*(nsec_t *)member = 0;
	return true;
}

bool key_choice(const struct key *key, const char *text, void *member, struct error *error)
{
	return parse_choice(text, key->choices, member, error);
}

bool key_string(const struct key *key, const char *text, void *member, struct error *error)
{
	if (strlen(text) >= (size_t)key->max)
		return fail(error, "it may have %d bytes", (int)key->max - 1);
	snprintf(member, key->max, "%s", text);
	return true;
}

bool key_list(const struct key *key, const char *text, void *member, struct error *error)
{
	struct key_list *list = member;

	list->count = 0;
	return strcasecmp(text, "none") == 0 || parse_list(text, key->min, key->max, list->values,
	                                                   KEY_LIST_SIZE, &list->count, error);
}

/* Of "cels 1-4", only "cels" can be compared with the names of keys. */
static void copy_without_list(char words[NAME_SIZE], const char *key)
{
	const char *blank = strchr(key, ' ');
	bool has_list = blank && isdigit((unsigned char)blank[1]);

	snprintf(words, NAME_SIZE, "%.*s", has_list ? (int)(blank - key) : NAME_SIZE, key);
}

static void report_unknown(const struct section *section, const struct entry *entry,
                           const struct key_group *groups, struct problems *problems)
{
	char words[NAME_SIZE];
	struct suggestion suggestion = {.typed = words};
	struct error error;

	copy_without_list(words, entry->key);
	for (; groups->keys && !problems_are_full(problems); groups++)
		for (const struct key *key = groups->keys; key->name; key++)
			suggestion_offer(&suggestion, key->name);
	error_set(&error, "unknown key \"%.80s\" in [%s]", entry->key, section->title);
	suggestion_append(&suggestion, &error);
	problem(problems, entry->place, "%s", error.text);
}

void keys_read_entry(const struct section *section, const struct entry *entry,
                     const struct key_group *groups, struct problems *problems)
{
	struct error error;

	for (const struct key_group *group = groups; group->keys; group++) {
		for (const struct key *key = group->keys; key->name; key++) {
			if (strcmp(key->name, entry->key) != 0)
				continue;
			if (!*entry->value)
				problem(problems, entry->place, "%s has no value", key->name);
			else if (key->parse &&
			         !key->parse(key, entry->value, (char *)group->target + key->offset,
			                     &error))
				problem(problems, entry->place, "%s: %s", key->name, error.text);
			return;
		}
	}
	report_unknown(section, entry, groups, problems);
}

bool keys_read(const struct section *section, const struct key_group *groups,
               struct problems *problems)
{
	unsigned before = problems->error_count;

	FOR_EACH(entry, section->entries, section->count)
		keys_read_entry(section, entry, groups, problems);
	return problems->error_count == before;
}

bool keys_require(const struct section *section, const char *key, struct problems *problems)
{
	if (section_find(section, key))
		return true;
	problem(problems, section->place, "[%s] needs \"%s =\"", section->title, key);
	return false;
}
