#include "clients/web/hook/journal.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "util/alloc.h"
#include "util/textfile.h"

/* Room for twice 10,000 records with the longest text and options. */
#define MAX_FILE ((size_t)128 * 1024 * 1024)

/* So many outdated records are never worth a new file. */
#define SLACK 256

json_t *journal_open(struct journal *journal, const char *path, struct error *error)
{
	size_t size;
	char *text =
		access(path, F_OK) == 0 ? textfile_read_bytes(path, MAX_FILE, &size, error) : NULL;
	const char *line = text, *end;
	json_t *records = json_array();

	journal->path = xstrdup(path);
	for (size_t number = 1; text && (end = memchr(line, '\n', text + size - line)); number++) {
		if (json_array_append_new(records, json_loadb(line, end - line, 0, NULL)) != 0)
			error_set(error, "%s:%zu: the line is damaged, and what it held is lost",
			          path, number);
		line = end + 1;
	}
	free(text);
	return records;
}

void journal_finish(struct journal *journal)
{
	free(journal->path);
	buffer_finish(&journal->unwritten);
}

void journal_add(struct journal *journal, json_t *record)
{
	if (journal->path) {
		char *line = json_dumps(record, JSON_COMPACT);

		if (!line)
			abort(); /* out of memory, as in util/alloc.h */
		buffer_printf(&journal->unwritten, "%s\n", line);
		journal->length++;
		free(line);
	}
	json_decref(record);
}

bool journal_start_over(struct journal *journal, size_t live)
{
	if (!journal->unwritten.length ||
	    (journal->is_appendable && journal->length <= 2 * live + SLACK))
		return false;
	buffer_finish(&journal->unwritten);
	journal->length = 0;
	journal->is_appendable = false;
	return true;
}

static bool append(const char *path, const char *text, struct error *error)
{
	FILE *file = fopen(path, "ae");
	bool ok = file && fputs(text, file) >= 0;

	if (file && fclose(file) != 0)
		ok = false;
	return ok || fail(error, "cannot write %s: %s", path, strerror(errno));
}

bool journal_flush(struct journal *journal, struct error *error)
{
	const char *text = journal->unwritten.data;

	if (!text)
		return true;
	journal->is_appendable = journal->is_appendable
	                                 ? append(journal->path, text, error)
	                                 : textfile_replace(journal->path, text, false, error);
	buffer_finish(&journal->unwritten);
	return journal->is_appendable;
}
