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
#include <utf8proc.h>

#include "util/alloc.h"
#include "util/parse.h"
#include "util/text.h"
#include "util/textfile.h"

#define MAX_HEAD 160 /* within the 200 bytes that inih reads */
#define MAX_SECTIONS 1024
#define MAX_ENTRIES 10000
#define FIGURE_SPACE 0x2007

struct reader {
	struct inifile *ini;
	struct problems *problems;
	struct place place;
	struct section *section; /* NULL before the first, and in one that was refused */
	bool has_seen_section, has_met_limit;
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

/* Word processors turn a quote into one of several, by language. Returns its size, or 0. */
static size_t quote_size(const char *text, bool is_double)
{
	static const char *const quotes[2][6] = {
		{"'", "\u2018", "\u2019", "\u201A"},
		{"\"", "\u201C", "\u201D", "\u201E", "\u00AB", "\u00BB"},
	};

	FOR_EACH(quote, quotes[is_double], ARRAY_SIZE(*quotes))
		if (*quote && strncmp(text, *quote, strlen(*quote)) == 0)
			return strlen(*quote);
	return 0;
}

/* Takes off the quotes if they enclose the whole value, which those of `"a" or "b"` do not. */
static char *unquote(const char *value)
{
	bool is_double = quote_size(value, true), is_ascii = *value == '"' || *value == '\'';
	size_t opening = quote_size(value, is_double);
	char *text = xstrdup(value), *to = text;

	for (const char *at = value + opening; opening && *at; *to++ = *at++) {
		size_t closing = is_ascii ? *at == *value : quote_size(at, is_double);

		if (closing && ends_line(at + closing)) {
			*to = '\0';
			return text;
		}
		if (closing && is_double && (*at == '"') == is_ascii && strchr(", \t", at[closing]))
			break;
		if (*at == '\\' && *value == '"' && (at[1] == '"' || at[1] == '\\'))
			at++;
	}
	free(text);
	return NULL;
}

char *inifile_unquote(const char *value)
{
	char *text = unquote(value);

	return text ? text : xstrdup(value);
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

static void meet_limit(struct reader *reader, int limit, const char *what)
{
	problem(reader->problems, reader->place, "there may be %d %s", limit, what);
	reader->has_met_limit = true;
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
	} else if (reader->ini->entry_count == MAX_ENTRIES) {
		meet_limit(reader, MAX_ENTRIES, "keys");
	} else {
		struct entry *entry = ARRAY_ADD(section->entries, section->count);

		*entry = (struct entry){.key = key, .place = reader->place};
		set_value(entry, line + key_length + 1);
		reader->ini->entry_count++;
		return;
	}
	free(key);
}

static void section_finish(struct section *section)
{
	FOR_EACH(entry, section->entries, section->count) {
		free(entry->key);
		free(entry->value);
		free(entry->comment);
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
		meet_limit(reader, MAX_SECTIONS, "sections");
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
	section.name = inifile_unquote(parse_trim(rest));
	if (admit(reader, &section)) {
		reader->section = ARRAY_ADD(reader->ini->sections, reader->ini->count);
		*reader->section = section;
	} else {
		section_finish(&section);
	}
}

/* The soft hyphen, the space without width, the marks of direction and the word joiner. */
static bool is_invisible(int32_t code)
{
	return code == 0xAD || code == 0x200B || code == 0x200E || code == 0x200F || code == 0x2060;
}

/*
 * A line that was copied from a terminal or a web page has colour codes, spaces that look like any
 * other blank, and characters that do not show. A figure space stays: it pads a number on a matrix.
 */
static char *make_plain(const char *raw)
{
	char *line = text_clean(raw), *to = line;
	bool is_quoted = false;
	int32_t code;

	for (const char *at = line; *at;) {
		size_t size = utf8proc_iterate((const uint8_t *)at, -1, &code);

		is_quoted = is_quoted != (code == '"');
		if (!is_quoted && code != FIGURE_SPACE &&
		    utf8proc_category(code) == UTF8PROC_CATEGORY_ZS)
			*to++ = ' ';
		else if (is_quoted || !is_invisible(code))
			to = (char *)memmove(to, at, size) + size;
		at += size;
	}
	*to = '\0';
	return line;
}

static void read_line(struct reader *reader, const char *raw)
{
	char *plain = make_plain(raw), *line = parse_trim(plain);

	if (*line == '[')
		read_section(reader, line);
	else if (!ends_line(line))
		read_entry(reader, line);
	free(plain);
}

void inifile_parse(struct inifile *ini, const char *file, const char *text,
                   struct problems *problems)
{
	char *copy = xstrdup(text), *cursor = copy, *name = xstrdup(file);
	struct reader reader = {.ini = ini, .problems = problems, .place = {name, 1}};

	*ARRAY_ADD(ini->files, ini->file_count) = name;
	for (char *line; (line = textfile_next_line(&cursor)); reader.place.line++) {
		if (reader.has_met_limit || problems_are_full(problems))
			break;
		if (*line)
			read_line(&reader, line);
	}
	free(copy);
}

void inifile_finish(struct inifile *ini)
{
	FOR_EACH(section, ini->sections, ini->count)
		section_finish(section);
	for (size_t i = 0; i < ini->file_count; i++)
		free(ini->files[i]);
	free(ini->sections);
	free(ini->files);
}

const struct entry *section_find(const struct section *section, const char *key)
{
	FOR_EACH(entry, section->entries, section->count)
		if (strcmp(entry->key, key) == 0)
			return entry;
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
