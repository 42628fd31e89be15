#include "daemon/catalogue.h"

#include <stdio.h>
#include <string.h>

#include "config/config.h"
#include "config/panelfile.h"
#include "daemon/pinout.h"
#include "util/alloc.h"
#include "util/log.h"
#include "util/suggest.h"

#define COMMENT_WIDTH 78

/* The [about] and [example] of panels that have no panel file. */
extern const struct embedded_file generated_panels[];

/* Pages for screens, named by their size, and the "alerts" that go with them all. */
extern const struct embedded_file dashboards[];

/* The example is read as any config is, so what is said of it cannot differ from what it does. */
struct listing {
	struct inifile file;
	const struct section *about;
	struct buffer example;
	struct config *config;
};

/* Starts from NULL, and ends with it. */
static const struct embedded_file *next_panel(const struct embedded_file *panel)
{
	if (!panel)
		return stock_panels;
	panel++;
	if (panel->name)
		return panel;
	return embedded_find(stock_panels, panel[-1].name) ? generated_panels : NULL;
}

static void write_example(struct buffer *text, const char *panel, const struct section *example)
{
	buffer_printf(text, "[display %s]\npanel = %s\n", example->name, panel);
	FOR_EACH(entry, example->entries, example->count)
		buffer_printf(text, "%s = %s%s%s\n", entry->key, entry->value,
		              entry->comment ? " " : "", entry->comment ? entry->comment : "");
}

/* The listing must be finished even if this fails. */
static bool listing_init(struct listing *listing, const struct embedded_file *panel)
{
	struct problems problems = {0};

	*listing = (struct listing){0};
	inifile_parse(&listing->file, panel->name, panel->text, &problems);
	FOR_EACH(section, listing->file.sections, listing->file.count)
		if (strcmp(section->kind, "about") == 0)
			listing->about = section;
		else if (strcmp(section->kind, "example") == 0)
			write_example(&listing->example, panel->name, section);
	if (listing->about && listing->example.length)
		listing->config =
			config_parse(panel->name, listing->example.data, false, &problems);
	if (!listing->config)
		log_error("the stock panel %s lacks a working example. %s", panel->name,
		          buffer_text(&problems.errors));
	problems_finish(&problems);
	return listing->config;
}

static void listing_finish(struct listing *listing)
{
	config_destroy(listing->config);
	buffer_finish(&listing->example);
	inifile_finish(&listing->file);
}

static const char *about(const struct listing *listing, const char *key)
{
	const struct entry *entry = section_find(listing->about, key);

	return entry ? entry->value : "";
}

static void print_fields(const struct panel *panel)
{
	FOR_EACH(field, panel->fields, panel->field_count) {
		printf("%s%s (%u", field == panel->fields ? "" : ", ", field->name, field->size);
		if (field->rows)
			printf(" x %u)", field->rows);
		else
			printf("%s%s)", field_has_segments(field) ? " x " : " ",
			       field_type_names()[field->type]);
	}
}

bool catalogue_list(const struct options *options UNUSED)
{
	bool ok = true;
	int width = 0;

	for (const struct embedded_file *panel = NULL; (panel = next_panel(panel));)
		width = MAX(width, (int)strlen(panel->name));
	for (const struct embedded_file *panel = NULL; ok && (panel = next_panel(panel));) {
		struct listing listing;

		ok = listing_init(&listing, panel);
		if (ok) {
			printf("%-*s  %s\n%*s  ", width, panel->name, about(&listing, "summary"),
			       width, "");
			print_fields(listing.config->displays[0]->panel);
			putchar('\n');
		}
		listing_finish(&listing);
	}
	puts("\nleddispd --example PANEL prints its wiring and a section for the config.");
	return ok;
}

/* Breaks the text into lines at its blanks. */
static void print_comment(const char *text)
{
	while (*text) {
		size_t length = strlen(text);
		const char *blank =
			length > COMMENT_WIDTH ? memrchr(text, ' ', COMMENT_WIDTH + 1) : NULL;

		if (blank)
			length = blank - text;
		printf("; %.*s\n", (int)length, text);
		text += length + (blank != NULL);
	}
}

/* The word DISPLAY in the text stands for the display's name. */
static void print_for_display(const char *text, const char *name)
{
	for (const char *at; (at = strstr(text, "DISPLAY")); text = at + strlen("DISPLAY"))
		printf("%.*s%s", (int)(at - text), text, name);
	fputs(text, stdout);
}

static void print_dashboard(const struct display_config *display)
{
	const struct field *field = display->panel->fields;
	char size[32];

	snprintf(size, sizeof(size), "%ux%u", field->size, field->rows);

	const char *pages = field->is_screen ? embedded_find(dashboards, size) : NULL;

	if (!pages)
		return;
	print_for_display(pages, display->name);
	print_for_display(embedded_find(dashboards, "alerts"), display->name);
}

static bool print_example(const struct embedded_file *panel)
{
	struct listing listing;
	bool ok = listing_init(&listing, panel);

	if (ok) {
		const struct display_config *display = listing.config->displays[0];

		printf("\n; %s\n;\n", about(&listing, "summary"));
		pinout_print(&display->output.port, about(&listing, "supply"),
		             about(&listing, "pins"));
		print_comment(about(&listing, "note"));
		printf("; Then: sudo leddispd --check --probe && sudo systemctl reload leddisp\n"
		       ";       leddispctl -d %s %s\n%s",
		       display->name,
		       display->surfaces[0].kind->glyph_width ? "text 1234" : "bar 50",
		       listing.example.data);
		print_dashboard(display);
	}
	listing_finish(&listing);
	return ok;
}

bool catalogue_example(const struct options *options)
{
	struct suggestion suggestion = {.typed = options->panel};
	struct error error;

	for (const struct embedded_file *panel = NULL; (panel = next_panel(panel));) {
		if (strcasecmp(panel->name, options->panel) == 0)
			return print_example(panel);
		suggestion_offer(&suggestion, panel->name);
	}
	error_set(&error, "no stock panel is called \"%.80s\"", options->panel);
	if (!suggestion_append(&suggestion, &error))
		error_append(&error, "; leddispd --list-panels names them");
	log_error("%s", error.text);
	return false;
}
