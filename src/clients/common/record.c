#include "clients/common/record.h"

#include <string.h>

#include "util/alloc.h"
#include "util/parse.h"

void records_parse(struct records *records, const char *lines)
{
	*records = (struct records){.storage = xstrdup(lines)};

	char *rest = records->storage;

	for (char *line; (line = strsep(&rest, "\n"));) {
		const char *kind = parse_word(&line), *name = parse_word(&line);

		if (!name)
			continue;

		struct record *record = ARRAY_ADD(records->items, records->count);

		*record = (struct record){.kind = kind, .name = name};
		for (char *value; (value = parse_word(&line));) {
			const char *key = strsep(&value, "=");

			if (value)
				*ARRAY_ADD(record->pairs, record->pair_count) =
					(struct pair){key, value};
		}
	}
}

void records_finish(struct records *records)
{
	for (size_t i = 0; i < records->count; i++)
		free(records->items[i].pairs);
	free(records->items);
	free(records->storage);
	*records = (struct records){0};
}

bool record_is(const struct record *record, const char *kind)
{
	return strcmp(record->kind, kind) == 0;
}

bool record_is_field_of(const struct record *record, const struct record *display)
{
	size_t length = strlen(display->name);

	return record_is(record, "field") && strncmp(record->name, display->name, length) == 0 &&
	       record->name[length] == '.';
}

const char *record_text(const struct record *record, const char *key)
{
	for (size_t i = 0; i < record->pair_count; i++) {
		if (strcmp(record->pairs[i].key, key) == 0)
			return record->pairs[i].value;
	}
	return "";
}

bool record_has(const struct record *record, const char *key, const char *value)
{
	return strcmp(record_text(record, key), value) == 0;
}

unsigned record_number(const struct record *record, const char *key, unsigned max,
                       unsigned fallback)
{
	struct error ignored;
	unsigned value;

	return parse_unsigned(record_text(record, key), 0, max, &value, &ignored) ? value
	                                                                          : fallback;
}
