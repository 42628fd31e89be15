#include "state/statefile.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "util/alloc.h"
#include "util/buffer.h"
#include "util/parse.h"

#define MAGIC "leddisp-%s "
#define TRAILER "end %08" PRIx32 "\n"
#define TRAILER_LENGTH 13

bool saved_has(const struct saved_list *records, const char *key)
{
	FOR_EACH(record, records->items, records->count)
		if (strcasecmp(record->key, key) == 0)
			return true;
	return false;
}

void saved_add(struct saved_list *records, const struct saved *record)
{
	*ARRAY_ADD(records->items, records->count) =
		(struct saved){xstrdup(record->key), record->note, xstrdup(record->request)};
}

void saved_finish(struct saved_list *records)
{
	for (size_t i = 0; i < records->count; i++) {
		free(records->items[i].key);
		free(records->items[i].request);
	}
	free(records->items);
	*records = (struct saved_list){0};
}

static uint32_t checksum(const char *text, size_t length)
{
	uint32_t hash = 2166136261u;

	while (length--)
		hash = (hash ^ (unsigned char)*text++) * 16777619u;
	return hash;
}

uint32_t statefile_checksum(const char *text)
{
	return checksum(text, strlen(text));
}

char *statefile_format(struct statefile_kind kind, const struct saved_list *records)
{
	struct buffer text = {0};

	buffer_printf(&text, MAGIC "%u\n", kind.name, kind.version);
	FOR_EACH(record, records->items, records->count)
		buffer_printf(&text, "%s\t%" PRId64 "\t%s\n", record->key, record->note,
		              record->request);
	buffer_printf(&text, TRAILER, checksum(text.data, text.length));
	return buffer_take(&text);
}

static bool check_version(struct statefile_kind kind, const char *text, struct error *error)
{
	char magic[NAME_SIZE];
	size_t length = snprintf(magic, sizeof(magic), MAGIC, kind.name);

	if (strncmp(text, magic, length) != 0)
		return fail(error, "it does not start as a %s file does", kind.name);

	unsigned long version = strtoul(text + length, NULL, 10);

	return version == kind.version ||
	       fail(error, "it has format version %lu, and this release reads version %u", version,
	            kind.version);
}

static bool parse_record(char *line, struct saved_list *records)
{
	char *key = strsep(&line, "\t"), *note = strsep(&line, "\t");
	char *end;

	if (!line || !note)
		return false;
	errno = 0;

	int64_t number = strtoll(note, &end, 10);

	if (errno || end == note || *end)
		return false;
	saved_add(records, &(struct saved){key, number, line});
	return true;
}

bool statefile_parse(struct statefile_kind kind, const char *text, struct saved_list *records,
                     struct error *error)
{
	size_t length = MAX(strlen(text), TRAILER_LENGTH) - TRAILER_LENGTH;
	char trailer[TRAILER_LENGTH + 1];

	if (!check_version(kind, text, error))
		return false;
	snprintf(trailer, sizeof(trailer), TRAILER, checksum(text, length));
	if (strcmp(text + length, trailer) != 0)
		return fail(error, "it is cut short or damaged: its checksum does not match");

	char *copy = xstrndup(text, length), *cursor = copy;
	bool ok = true;

	strsep(&cursor, "\n");
	for (unsigned line = 2; ok && cursor && *cursor; line++)
		ok = parse_record(strsep(&cursor, "\n"), records) ||
		     fail(error, "line %u is not a record", line);
	free(copy);
	if (!ok)
		saved_finish(records);
	return ok;
}
