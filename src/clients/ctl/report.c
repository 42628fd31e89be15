#include "clients/ctl/report.h"

#include <ctype.h>
#include <limits.h>
#include <string.h>

#include "clients/common/record.h"
#include "util/alloc.h"
#include "util/clock.h"
#include "util/text.h"

#define MAX_COLUMNS 12

/* Adds rows of tab-separated cells with their columns lined up, and finishes them. */
static void add_table(struct buffer *rows, struct buffer *out)
{
	size_t widths[MAX_COLUMNS] = {0};

	for (int pass = 0; pass < 2; pass++) {
		char *copy = xstrdup(buffer_text(rows)), *rest = copy;

		for (char *row; (row = strsep(&rest, "\n")) && *row;) {
			size_t padding = 0;

			for (size_t i = 0; i < MAX_COLUMNS && row; i++) {
				const char *cell = strsep(&row, "\t");

				widths[i] = MAX(widths[i], text_length(cell));
				if (pass == 1 && *cell) {
					buffer_printf(out, "%*s%s", (int)padding, "", cell);
					padding = 0;
				}
				padding += widths[i] - text_length(cell) + 2;
			}
			if (pass == 1)
				buffer_add_text(out, "\n");
		}
		free(copy);
	}
	buffer_finish(rows);
}

static void add_panel(const struct record *display, struct buffer *out)
{
	buffer_printf(out, "%s%s", record_text(display, "panel"),
	              record_has(display, "virtual", "yes") ? " (virtual)" : "");
}

static void add_field(const struct record *field, struct buffer *out)
{
	const char *size = record_text(field, "size"), *type = record_text(field, "type");

	if (*record_text(field, "rows"))
		buffer_printf(out, "%s x %s %s", size, record_text(field, "rows"), type);
	else
		buffer_printf(out, "%s %s%s", size, strcmp(type, "lamps") == 0 ? "" : "x ", type);
	if (record_number(field, "colours", 2, 1) == 2)
		buffer_add_text(out, ", red and green");
	if (*record_text(field, "names"))
		buffer_printf(out, ": %s", record_text(field, "names"));
}

void report_list(const char *data, struct buffer *out)
{
	struct buffer rows = {0};
	struct records records;

	records_parse(&records, data);
	for (size_t i = 0; i < records.count; i++) {
		const struct record *record = &records.items[i];

		if (record_is(record, "display")) {
			buffer_printf(&rows, "%s\t", record->name);
			add_panel(record, &rows);
			buffer_printf(&rows, ", chip %s", record_text(record, "chip"));
			if (!record_has(record, "buffer", "0"))
				buffer_printf(&rows, ", %s-byte buffer",
				              record_text(record, "buffer"));
			buffer_add_text(&rows, "\n");
		} else if (record_is(record, "field")) {
			buffer_printf(&rows, "  %s\t", record->name);
			add_field(record, &rows);
			buffer_add_text(&rows, "\n");
		} else if (record_is(record, "zone")) {
			buffer_printf(&rows, "  %s\ta zone of %s, %s x %s\n", record->name,
			              record_text(record, "field"), record_text(record, "width"),
			              record_text(record, "height"));
		}
	}
	add_table(&rows, out);
	records_finish(&records);
}

static void add_daemon(const struct record *daemon, struct buffer *out)
{
	nsec_t uptime = record_number(daemon, "uptime", UINT_MAX, 0) * SECOND;

	buffer_printf(out, "%s %s, libgpiod %s, up ", daemon->name, record_text(daemon, "version"),
	              record_text(daemon, "gpiod"));
	if (uptime >= DAY)
		buffer_printf(out, "%dd ", (int)(uptime / DAY));
	buffer_printf(out, "%d:%02d:%02d, clients: %s, requests: %s\n\n",
	              (int)(uptime % DAY / HOUR), (int)(uptime % HOUR / MINUTE),
	              (int)(uptime % MINUTE / SECOND), record_text(daemon, "clients"),
	              record_text(daemon, "requests"));
}

static void add_health(const struct record *display, struct buffer *rows)
{
	const char *state = record_text(display, "state"), *mode = record_text(display, "mode");

	buffer_printf(rows, "%s\t", display->name);
	add_panel(display, rows);
	buffer_printf(rows, "\t%s\t%s%s\t", state, record_text(display, "brightness"),
	              record_has(display, "power", "off")    ? " off"
	              : record_has(display, "asleep", "yes") ? " asleep"
	              : record_has(display, "auto", "yes")   ? " auto"
	                                                     : "");
	if (strcmp(mode, "scanning") == 0)
		buffer_printf(rows, "%s/%s Hz", record_text(display, "rate"),
		              record_text(display, "refresh"));
	else
		buffer_add_text(rows, mode);
	buffer_printf(rows, "\t%s\t%s\n", record_text(display, "late"),
	              record_text(display, "errors"));
}

/* Sources, buttons and input devices share a table. */
static void add_input(const struct record *input, struct buffer *rows)
{
	if (!rows->length)
		buffer_add_text(rows, "INPUT\tKIND\tSTATE\tLAST\n");
	buffer_printf(rows, "%s\t", input->name);
	if (record_is(input, "source"))
		buffer_printf(rows, "%s source", record_text(input, "type"));
	else if (record_is(input, "button"))
		buffer_printf(rows, "button on pin %s", record_text(input, "pin"));
	else
		buffer_printf(rows, "keys of %s", record_text(input, "device"));
	buffer_printf(rows, "\t%s\t%s\n", record_text(input, "state"),
	              record_text(input, record_is(input, "source") ? "value" : "last"));
}

void report_status(const char *data, struct buffer *out)
{
	static const char *const remarks[] = {"error", "advice"};
	struct buffer rows = {0}, inputs = {0}, notes = {0};
	struct records records;

	records_parse(&records, data);
	buffer_add_text(&rows, "DISPLAY\tPANEL\tSTATE\tBRIGHT\tSCAN\tLATE\tERRORS\n");
	for (size_t i = 0; i < records.count; i++) {
		const struct record *record = &records.items[i];

		if (record_is(record, "daemon"))
			add_daemon(record, out);
		else if (record_is(record, "display"))
			add_health(record, &rows);
		else if (record_is(record, "source") || record_is(record, "button") ||
		         record_is(record, "input"))
			add_input(record, &inputs);
		for (size_t j = 0; j < ARRAY_SIZE(remarks); j++) {
			if (*record_text(record, remarks[j]))
				buffer_printf(&notes, "%s: %s\n", record->name,
				              record_text(record, remarks[j]));
		}
		if (*record_text(record, "gpio_access"))
			buffer_printf(&notes, "%s: GPIO through %s: %s\n", record->name,
			              record_text(record, "gpio_access"),
			              record_text(record, "gpio_reason"));
	}
	add_table(&rows, out);
	if (inputs.length > 0)
		buffer_add_text(out, "\n");
	add_table(&inputs, out);
	if (notes.length > 0)
		buffer_printf(out, "\n%s", notes.data);
	buffer_finish(&notes);
	records_finish(&records);
}

/* A row for each record: its name, and the values of the keys, which end with NULL. */
static void report_keys(const char *data, const char *const *keys, struct buffer *out)
{
	struct buffer rows = {0};
	struct records records;

	records_parse(&records, data);
	if (records.count > 0) {
		buffer_add_text(&rows, records.items[0].kind);
		for (const char *const *key = keys; *key; key++)
			buffer_printf(&rows, "\t%s", *key);
		for (char *at = rows.data; *at; at++)
			*at = (char)toupper((unsigned char)*at);
	}
	for (size_t i = 0; i < records.count; i++) {
		buffer_printf(&rows, "\n%s", records.items[i].name);
		for (const char *const *key = keys; *key; key++)
			buffer_printf(&rows, "\t%s", record_text(&records.items[i], *key));
	}
	add_table(&rows, out);
	records_finish(&records);
}

void report_messages(const char *data, struct buffer *out)
{
	report_keys(data, (const char *[]){"target", "priority", "showing", "ttl", "text", NULL},
	            out);
}

void report_stored(const char *data, struct buffer *out)
{
	report_keys(data, (const char *[]){"origin", "text", "inactive", NULL}, out);
}

void report_rules(const char *data, struct buffer *out)
{
	report_keys(data,
	            (const char *[]){"level", "value", "reading", "test", "drives", "target",
	                             "dismissed", "overridden", NULL},
	            out);
}

void report_values(const char *data, struct buffer *out)
{
	report_keys(data, (const char *[]){"state", "value", "summary", "error", NULL}, out);
}
