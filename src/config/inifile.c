/*
 * inih cuts long lines and section names, joins indented lines, knows no quotes, and reports only
 * its first error and no empty section. So it is given the start of one trimmed line at a time, to
 * say whether that is a key, and key and value are taken from the whole line.
 */
#include "config/inifile.h"

#include <ctype.h>
#include <ini.h>
#include <stdio.h>
#include <string.h>

#include "util/alloc.h"
#include "util/parse.h"
#include "util/textfile.h"

#define MAX_HEAD 160 /* within the 200 bytes that inih reads */
#define MAX_SECTIONS 1024
#define MAX_ENTRIES 10000

struct reader {
	struct inifile *ini;
	struct problems *problems;
	struct place place;
	struct section *section; /* NULL before the first, and in one that was refused */
	bool has_seen_section;
};

static char *normalise(const char *key)
{
	char *copy = xstrdup(key), *to = copy;

	for (; *key; key++)
		if (!isblank((unsigned char)*key))
			*to++ = (char)tolower((unsigned char)*key);
		else if (to > copy && to[-1] != ' ')
			*to++ = ' ';
	*to = '\0';
	return copy;
}

static bool ends_line(const char *rest)
{
	return strchr(";#", rest[strspn(rest, " \t")]);
}

/* Takes off the quotes, if they enclose the whole value. */
static char *unquote(const char *value)
{
	char quote = *value;

	if (quote != '"' && quote != '\'')
		return NULL;

	char *text = xstrdup(value), *to = text;

	for (value++; *value && (*value != quote || !ends_line(value + 1)); value++) {
		if (*value == '\\' && quote == '"' && (value[1] == '"' || value[1] == '\\'))
			value++;
		*to++ = *value;
	}
	*to = '\0';
	if (*value)
		return text;
	free(text);
	return NULL;
}

static void set_value(struct entry *entry, char *raw)
{
	entry->value = unquote(raw + strspn(raw, " \t"));
	if (entry->value)
		return;
	for (char *at = raw; *at; at++) {
		if (isblank((unsigned char)*at) && (at[1] == ';' || at[1] == '#')) {
			entry->comment = xstrdup(at + 1);
			*at = '\0';
			break;
		}
	}
	entry->value = xstrdup(parse_trim(raw));
}

static int on_key(void *is_key, const char *section UNUSED, const char *name,
                  const char *value UNUSED)
{
	*(bool *)is_key = *name;
	return 1;
}

/* Returns NULL for a line that has none. The wiring keys of a panel file can be very long. */
static char *find_key(const char *line, size_t length)
{
	char head[MAX_HEAD + 2];
	bool is_key = false;

	snprintf(head, sizeof(head), "%.*s%.1s", (int)MIN(length, MAX_HEAD), line, line + length);
	if (ini_parse_string(head, on_key, &is_key) != 0 || !is_key)
		return NULL;

	char *written = xstrndup(line, length), *key = normalise(parse_trim(written));

	free(written);
	return key;
}

static void read_entry(struct reader *reader, char *line)
{
	size_t key_length = strcspn(line, "=:");
	struct section *section = reader->section;
	char *key = find_key(line, key_length);
	const struct entry *earlier;

	if (!key) {
		problem(reader->problems, reader->place,
		        "\"%.60s\" is neither \"key = value\" nor a [section]", line);
	} else if (!section) {
		if (!reader->has_seen_section)
			problem(reader->problems, reader->place,
			        "\"%s\" stands before the first [section]", key);
	} else if ((earlier = section_find(section, key))) {
		problem(reader->problems, reader->place,
		        "\"%s\" is already set on line %u; keep one of them", key,
		        earlier->place.line);
	} else if (section->count == MAX_ENTRIES) {
		problem(reader->problems, reader->place, "a section may have %d keys", MAX_ENTRIES);
		reader->section = NULL;
	} else {
		struct entry *entry = ARRAY_ADD(section->entries, section->count);

		*entry = (struct entry){.key = key, .place = reader->place};
		set_value(entry, line + key_length + 1);
		return;
	}
	free(key);
}

static void section_finish(struct section *section)
{
	for (size_t i = 0; i < section->count; i++) {
		free(section->entries[i].key);
		free(section->entries[i].value);
		free(section->entries[i].comment);
	}
	free(section->entries);
	free(section->title);
	free(section->kind);
	free(section->name);
}

static bool admit(struct reader *reader, const struct section *section)
{
	struct inifile *ini = reader->ini;

	FOR_EACH(other, ini->sections, ini->count) {
		if (strcmp(other->kind, section->kind) != 0 ||
		    strcasecmp(other->name, section->name) != 0)
			continue;
		problem(reader->problems, reader->place, "[%s] is already defined at %s:%u",
		        section->title, other->place.file, other->place.line);
		return false;
	}
	if (ini->count == MAX_SECTIONS)
		problem(reader->problems, reader->place, "there may be %d sections", MAX_SECTIONS);
	return ini->count < MAX_SECTIONS;
}

static void read_section(struct reader *reader, char *line)
{
	char *end = strchr(line, ']');

	reader->section = NULL;
	reader->has_seen_section = true;
	if (!end || !ends_line(end + 1)) {
		problem(reader->problems, reader->place,
		        "\"%.60s\" is not a section such as [display front]", line);
		return;
	}
	*end = '\0';

	char *rest = parse_trim(line + 1);
	struct section section = {.title = xstrndup(rest, 100), .place = reader->place};
	const char *kind = parse_word(&rest);

	section.kind = normalise(kind ? kind : "");
	rest = parse_trim(rest);
	section.name = unquote(rest);
	if (!section.name)
		section.name = xstrdup(rest);
	if (admit(reader, &section)) {
		reader->section = ARRAY_ADD(reader->ini->sections, reader->ini->count);
		*reader->section = section;
	} else {
		section_finish(&section);
	}
}

/* Text that was copied from a web page has no-break spaces, which look like any other blank. */
static void make_blanks_plain(char *text)
{
	static const char no_break[] = "\u00A0";
	bool is_quoted = false;
	char *to = text;

	while (*text) {
		is_quoted = *text != '\n' && is_quoted != (*text == '"');
		if (!is_quoted && strncmp(text, no_break, strlen(no_break)) == 0) {
			*to++ = ' ';
			text += strlen(no_break);
		} else {
			*to++ = *text++;
		}
	}
	*to = '\0';
}

void inifile_parse(struct inifile *ini, const char *file, const char *text,
                   struct problems *problems)
{
	char *copy = xstrdup(text), *cursor = copy, *name = xstrdup(file);
	struct reader reader = {.ini = ini, .problems = problems, .place = {name, 1}};

	*ARRAY_ADD(ini->files, ini->file_count) = name;
	make_blanks_plain(copy);
	for (char *line; (line = textfile_next_line(&cursor)); reader.place.line++) {
		if (*line == '[')
			read_section(&reader, line);
		else if (!ends_line(line))
			read_entry(&reader, line);
	}
	free(copy);
}

void inifile_finish(struct inifile *ini)
{
	for (size_t i = 0; i < ini->count; i++)
		section_finish(&ini->sections[i]);
	for (size_t i = 0; i < ini->file_count; i++)
		free(ini->files[i]);
	free(ini->sections);
	free(ini->files);
}

const struct entry *section_find(const struct section *section, const char *key)
{
	for (size_t i = 0; i < section->count; i++)
		if (strcmp(section->entries[i].key, key) == 0)
			return &section->entries[i];
	return NULL;
}

struct place section_place(const struct section *section, const char *key)
{
	const struct entry *entry = section_find(section, key);

	return entry ? entry->place : section->place;
}

char *entry_path(const struct entry *entry)
{
	const char *file = entry->place.file, *slash = strrchr(file, '/');
	int folder = *entry->value != '/' && slash ? (int)(slash - file) + 1 : 0;

	return xasprintf("%.*s%s", folder, file, entry->value);
}
