#include "config/config.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <string.h>

#include "config/locale.h"
#include "config/messages.h"
#include "config/rule.h"
#include "config/source.h"
#include "config/zone.h"
#include "util/alloc.h"
#include "util/suggest.h"
#include "util/textfile.h"

#define DEFAULT_PRIORITY 10
#define MAX_DROP_INS_SIZE (4 * TEXTFILE_LIMIT)

struct loader {
	struct config *config;
	bool make_virtual;
	struct claims claims;
	unsigned display_sections;
	bool has_keys;
	struct problems *problems;
};

static void read_daemon(struct loader *loader, const struct section *section)
{
	struct daemon_keys {
		unsigned priority;
		struct key_list cpus;
	} keys = {.priority = DEFAULT_PRIORITY};
	static const struct key table[] = {
		{"priority", key_unsigned, offsetof(struct daemon_keys, priority), .max = 99},
		{"cpu", key_list, offsetof(struct daemon_keys, cpus), .max = CPU_SETSIZE - 1},
		{.name = "locale"},
		{0},
	};

	if (*section->name)
		problem(loader->problems, section->place, "[daemon] takes no name");
	keys_read(section, (struct key_group[]){{table, &keys}, {0}}, loader->problems);
	loader->config->priority = keys.priority;
	if (!loader->config->locale)
		loader->config->locale =
			entry_locale(section_find(section, "locale"), loader->problems);
	for (size_t i = 0; i < keys.cpus.count; i++)
		CPU_SET(keys.cpus.values[i], &loader->config->cpus);
}

static void read_display(struct loader *loader, const struct section *section)
{
	struct config *config = loader->config;

	if (++loader->display_sections == MAX_DISPLAYS + 1)
		problem(loader->problems, section->place, "there may be %d displays", MAX_DISPLAYS);
	if (loader->display_sections > MAX_DISPLAYS) {
		config->has_wrong_display = true;
		return;
	}

	struct display_config *display = display_config_read(section, loader->make_virtual,
	                                                     &loader->claims, loader->problems);

	if (display)
		config->displays[config->display_count++] = display;
	config->has_wrong_display |= !display;
}

static void read_source(struct loader *loader, const struct section *section)
{
	struct config *config = loader->config;

	source_config_read(ARRAY_ADD(config->sources, config->source_count), section,
	                   &loader->claims, loader->problems);
}

static void read_zone(struct loader *loader, const struct section *section)
{
	config_read_zone(loader->config, section, loader->problems);
}

static void read_message(struct loader *loader, const struct section *section)
{
	config_read_message(loader->config, section, loader->problems);
}

static void read_stored(struct loader *loader, const struct section *section)
{
	config_read_stored(loader->config, section, loader->problems);
}

static void read_rule(struct loader *loader, const struct section *section)
{
	config_read_rule(loader->config, section, loader->problems);
}

static void read_keys(struct loader *loader, const struct section *section)
{
	config_read_keypad(loader->config, section, &loader->claims, loader->problems);
	loader->has_keys = true;
}

/* Kinds are read in this order, so that a section can name those of the kinds above it. */
static const struct section_kind {
	const char *name;
	void (*read)(struct loader *loader, const struct section *section);
} section_kinds[] = {
	{"daemon", read_daemon}, {"display", read_display}, {"zone", read_zone},
	{"source", read_source}, {"message", read_message}, {"stored", read_stored},
	{"rule", read_rule},     {"keys", read_keys},
};

static void check_kind(const struct section *section, struct problems *problems)
{
	struct suggestion suggestion = {.typed = section->kind};
	struct error error;

	FOR_EACH(kind, section_kinds, ARRAY_SIZE(section_kinds)) {
		if (strcmp(section->kind, kind->name) == 0)
			return;
		suggestion_offer(&suggestion, kind->name);
	}
	error_set(&error, "unknown section [%s]", section->title);
	if (!suggestion_append(&suggestion, &error))
		error_append(&error, "; a display's is written [display NAME]");
	problem(problems, section->place, "%s", error.text);
}

static struct config *read_config(struct inifile *ini, const char *path, bool make_virtual,
                                  struct problems *problems)
{
	struct config *config = xcalloc(1, sizeof(*config));
	struct loader loader = {config, make_virtual, .problems = problems};

	config->priority = DEFAULT_PRIORITY;
	FOR_EACH(section, ini->sections, ini->count)
		check_kind(section, problems);
	FOR_EACH(kind, section_kinds, ARRAY_SIZE(section_kinds))
		FOR_EACH(section, ini->sections, ini->count)
			if (strcmp(section->kind, kind->name) == 0 && !problems_are_full(problems))
				kind->read(&loader, section);
	if (!loader.has_keys)
		read_keys(&loader, NULL);
	claims_finish(&loader.claims, problems);
	inifile_finish(ini);
	if (!problems->error_count && !config->display_count)
		problem(problems, (struct place){path, 1}, "there is no [display NAME] section");
	if (!problems->error_count)
		return config;
	config_destroy(config);
	return NULL;
}

/* Returns the size of its text. */
static size_t add_file(struct inifile *ini, const char *path, struct problems *problems)
{
	struct error error;
	char *text = textfile_read(path, TEXTFILE_LIMIT, &error);
	size_t size = text ? strlen(text) : 0;

	if (text)
		inifile_parse(ini, path, text, problems);
	else
		problem(problems, (struct place){0}, "%s", error.text);
	free(text);
	return size;
}

static int is_config_file(const struct dirent *file)
{
	return fnmatch("*.conf", file->d_name, FNM_PERIOD) == 0;
}

static void add_drop_ins(struct inifile *ini, const char *path, struct problems *problems)
{
	char *folder = xasprintf("%.*sconf.d", (int)(basename(path) - path), path);
	struct dirent **files = NULL;
	int count = scandir(folder, &files, is_config_file, alphasort);
	size_t size = 0;

	if (count < 0 && errno != ENOENT)
		problem(problems, (struct place){0}, "%s: %s", folder, strerror(errno));
	for (int i = 0; i < count; i++) {
		char *file = xasprintf("%s/%s", folder, files[i]->d_name);

		if (size <= MAX_DROP_INS_SIZE && !problems_are_full(problems))
			size += add_file(ini, file, problems);
		free(file);
		free(files[i]);
	}
	if (size > MAX_DROP_INS_SIZE)
		problem(problems, (struct place){0},
		        "%s: its files together are larger than the limit of %zu MiB", folder,
		        MAX_DROP_INS_SIZE >> 20);
	free(files);
	free(folder);
}

struct config *config_load(const char *path, bool make_virtual, struct problems *problems)
{
	struct inifile ini = {0};

	add_file(&ini, path, problems);
	if (ini.file_count)
		add_drop_ins(&ini, path, problems);
	return read_config(&ini, path, make_virtual, problems);
}

struct config *config_parse(const char *path, const char *text, bool make_virtual,
                            struct problems *problems)
{
	struct inifile ini = {0};

	inifile_parse(&ini, path, text, problems);
	return read_config(&ini, path, make_virtual, problems);
}

const struct display_config *config_find_display(const struct config *config, const char *name)
{
	for (unsigned i = 0; i < config->display_count; i++)
		if (strcasecmp(config->displays[i]->name, name) == 0)
			return config->displays[i];
	return NULL;
}

void config_destroy(struct config *config)
{
	if (!config)
		return;
	for (unsigned i = 0; i < config->display_count; i++)
		display_config_destroy(config->displays[i]);
	for (size_t i = 0; i < config->message_count; i++)
		message_destroy(config->messages[i].message);
	for (size_t i = 0; i < config->rule_count; i++)
		rule_finish(&config->rules[i]);
	for (unsigned i = 0; i < STORED_COUNT; i++)
		free(config->stored[i]);
	if (config->locale)
		freelocale(config->locale);
	free(config->sources);
	free(config->messages);
	free(config->rules);
	free(config);
}
